"""Japanese: symbols are written out, UniDic's units are joined into words, and each word gets its kana and accent."""
