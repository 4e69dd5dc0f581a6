"""The standard names that a claim may use without importing them."""

from __future__ import annotations

import re

_MODULES = {
    "any": "Any",
    "borrow": "Cow",
    "cell": "Cell RefCell UnsafeCell OnceCell LazyCell Ref RefMut",
    "collections": "HashMap HashSet BTreeMap BTreeSet VecDeque LinkedList BinaryHeap",
    "error": "Error",
    "ffi": "CStr CString OsStr OsString",
    "fmt": "Debug Display Formatter",
    "future": "Future",
    "hash": "Hash",
    "marker": "PhantomData PhantomPinned",
    "mem": "ManuallyDrop MaybeUninit",
    "ops": "Deref DerefMut Range",
    "panic": "UnwindSafe RefUnwindSafe",
    "path": "Path PathBuf",
    "pin": "Pin",
    "ptr": "NonNull",
    "rc": "Rc Weak",
    "slice": "Iter IterMut",
    "sync": "Arc Mutex MutexGuard RwLock RwLockReadGuard RwLockWriteGuard OnceLock LazyLock",
    "sync::atomic": "AtomicPtr AtomicUsize AtomicBool",
    "sync::mpsc": "Sender Receiver",
    "thread": "JoinHandle",
}
PATHS = {name: f"std::{module}::{name}" for module, names in _MODULES.items() for name in names.split()}
PATHS |= {module.rpartition(":")[2]: f"std::{module}" for module in _MODULES}

WORD = re.compile(r"(?<!')\b[^\W\d]\w*")


def imports_for(source: str) -> str:
    """Items, on one line, that supply the names in `source`. Being a glob, they yield to its own definitions."""
    uses = "".join(f"pub use {PATHS[word]};" for word in dict.fromkeys(WORD.findall(source)) if word in PATHS)
    globs_itself = re.search(r"::\s*\*", source)
    return f"mod __standard {{ {uses} }} use self::__standard::*;" if uses and not globs_itself else ""
