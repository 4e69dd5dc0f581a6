"""Bounds on work that only Pony has. The others are in `covary.limits`."""

from covary.limits import Limit
from covary.messages import Text

SHARED_TOKENS = Limit(50_000, Text("tokens in bodies that match cases share", "match 分支共用的分支体的词法单元数"))
BUILD_WORK = Limit(2_000, Text("build flag combinations tried", "构建标志的组合数"))
SUBTYPING_WORK = Limit(60_000, Text("subtyping steps", "子类型判定步数"))
