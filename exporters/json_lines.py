"""One JSON object on one line."""

from __future__ import annotations

import json
import re

# Valid inside a JSON string, but line breaks to many readers; and the bytes of a path that is not UTF-8.
_ESCAPED = re.compile("[\x85\u2028\u2029\ud800-\udfff]")


def json_line(value: object) -> str:
    return _ESCAPED.sub(lambda match: f"\\u{ord(match[0]):04x}", json.dumps(value, ensure_ascii=False)) + "\n"
