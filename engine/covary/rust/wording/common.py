"""What more than one pass says."""

from covary.messages import Text
from covary.rust.wording.message import Message

NOTHING = Text("", "")
ALL_WORK = Text("all work together, in percent of each limit", "各项工作量占各自上限的百分比之和")
FIX_WRITE = Text("write `{text}`", "改为 `{text}`")
UNSTABLE_MEMBER = Message("E0658", "`{name}` is not stable yet", "`{name}` 尚未稳定")
LIBRARY_ITEM = Text("the library item `{path}`", "标准库中的项 `{path}`")
UNSTABLE_LIBRARY_ITEM = Text("the unstable library item `{path}`", "标准库中的不稳定项 `{path}`")
