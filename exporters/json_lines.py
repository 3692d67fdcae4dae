"""One JSON object on one line."""

from __future__ import annotations

import json
import re

# Valid inside a JSON string, but line breaks to many readers; and the bytes of a path that is not UTF-8.
_ESCAPED = re.compile("[\x85\u2028\u2029\ud800-\udfff]")


def json_line(value: object) -> str:
    return on_one_line(json.dumps(value, ensure_ascii=False)) + "\n"


def on_one_line(text: str) -> str:
    """JSON that no reader takes for several lines."""
    return _ESCAPED.sub(lambda match: f"\\u{ord(match[0]):04x}", text)
