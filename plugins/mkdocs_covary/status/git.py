"""Reads a repository through git's plumbing, which writes nothing and runs no filter, pager or hook."""

import os
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from covary import Text

_NO_GIT = Text(
    "git is not installed, so the earlier English cannot be read. Install it and put it on the PATH.",
    "没有安装 git，无法读取旧版原文。请安装 git 并将其加入 PATH。",
)
_NO_REPOSITORY = Text(
    "The pages are not in a git repository, so the earlier English cannot be read. "
    "Run this in a clone, or name a clone of the original with `--original`.",
    "这些页面不在 git 仓库中，无法读取旧版原文。请在克隆的仓库中运行，或用 `--original` 指定原文仓库的克隆。",
)
_FAILED = Text("git cannot read `{folder}`: {why}", "git 无法读取 `{folder}`：{why}")
SHALLOW = Text(
    "`{folder}` is a shallow clone, which lacks the earlier English. Run `git fetch --unshallow` there; "
    "in GitHub Actions, check it out with `fetch-depth: 0`.",
    "`{folder}` 是浅克隆，缺少旧版原文。请在其中运行 `git fetch --unshallow`；"
    "在 GitHub Actions 中，检出时请设置 `fetch-depth: 0`。",
)
_UNKNOWN = Text(
    "`{folder}` has no commit `{name}`. Correct the name, run `git fetch` there, "
    "or name a clone of the original with `--original`.",
    "`{folder}` 中没有提交 `{name}`。请更正名称、在其中运行 `git fetch`，或用 `--original` 指定原文仓库的克隆。",
)

_DOCUMENTS = (":(icase)*.md", ":(icase)*.markdown", ":(icase)*.mdown", ":(icase)*.mkd*", ":(icase)*.txt")
# A git hook sets these to the repository that it runs in.
_LOCATING = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_OBJECT_DIRECTORY", "GIT_COMMON_DIR", "GIT_PREFIX")


class NoBasis(Exception):
    """The earlier English cannot be had. `cause` says why, and how to mend that."""

    def __init__(self, cause: Text) -> None:
        super().__init__(cause.en)
        self.cause = cause


@dataclass(frozen=True, slots=True)
class Edit:
    """What a commit did to a file: its blob after, and its blob and path in each parent that has it."""

    commit: str
    path: str
    blob: str
    parents: tuple[tuple[str, str], ...]


def _environment() -> dict[str, str]:
    kept = {name: value for name, value in os.environ.items() if name not in _LOCATING}
    return kept | {"LC_ALL": "C", "GIT_OPTIONAL_LOCKS": "0", "GIT_NO_LAZY_FETCH": "1", "GIT_TERMINAL_PROMPT": "0"}


def _git(folder: Path, *arguments: str, given: str = "") -> str:
    try:
        done = subprocess.run(
            ["git", *arguments], cwd=folder, input=given.encode(), capture_output=True, env=_environment()
        )
    except OSError:
        raise NoBasis(_NO_GIT) from None
    if done.returncode:
        why = " ".join(done.stderr.decode(errors="replace").split())
        raise NoBasis((_NO_REPOSITORY if "not a git repository" in why else _FAILED).format(folder=folder, why=why))
    return done.stdout.decode(errors="surrogateescape")


class Repository:
    """Names and paths reach git on its standard input, where nothing is an option."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self._objects: subprocess.Popen[bytes] | None = None
        self._first_commits: dict[str, str | None] = {}
        self._vanished: dict[str, dict[str, str]] = {}

    def close(self) -> None:
        if self._objects:
            self._objects.communicate()
            self._objects = None

    @cached_property
    def is_shallow(self) -> bool:
        return _git(self.root, "rev-parse", "--is-shallow-repository").strip() == "true"

    def commit(self, name: str) -> str:
        """The full id of a revision."""
        if found := self._object(f"{name}^{{commit}}"):
            return found[0]
        raise NoBasis(
            (SHALLOW if self.is_shallow else _UNKNOWN).format(folder=self.root, name=name.removeprefix("refs/tags/"))
        )

    def read(self, name: str) -> bytes | None:
        """A blob, by its id or as `commit:path`."""
        found = self._object(name)
        return found[2] if found and found[1] == "blob" else None

    def vanished(self, commit: str) -> dict[str, str]:
        """The blob of each file that a commit, given by its id, has and the working tree has not."""
        if commit not in self._vanished:
            entries = (one.split("\t", 1) for one in _git(self.root, "ls-tree", "-r", "-z", commit).split("\0")[:-1])
            gone = ((path, entry) for entry, path in entries if not os.path.lexists(f"{self.root}/{path}"))
            self._vanished[commit] = {path: entry.split()[2] for path, entry in gone}
        return self._vanished[commit]

    def submodule(self, commit: str, path: str) -> str | None:
        """The commit at which a submodule stood."""
        entry = _git(self.root, "--literal-pathspecs", "ls-tree", commit, "--", path).split()
        return entry[2] if entry[1:2] == ["commit"] else None

    def first_commit(self, path: str) -> str | None:
        if path not in self._first_commits:
            commits = _git(self.root, "--literal-pathspecs", "rev-list", "--topo-order", "HEAD", "--", path).split()
            self._first_commits[path] = commits[-1] if commits else None
        return self._first_commits[path]

    def edits(self) -> Iterator[Edit]:
        """Newest first. A merge edits only the files that differ from all its parents'."""
        commits = _git(self.root, "rev-list", "--topo-order", "--full-history", "HEAD", "--", *_DOCUMENTS)
        options = ("--stdin", "--root", "-r", "-z", "-M", "-c", "--combined-all-paths", "--raw", "--no-abbrev")
        fields = iter(_git(self.root, "diff-tree", *options, "--", *_DOCUMENTS, given=commits).split("\0")[:-1])
        commit = ""
        for entry in fields:
            if not entry.startswith(":"):
                commit = entry.strip()
                continue
            count = len(entry) - len(entry.lstrip(":"))
            *old, blob, state = entry.split()[count + 1 :]
            paths = [next(fields) for _ in range(count + 1 if count > 1 or state[0] in "RC" else 1)]
            parents = tuple((one, path) for one, path in zip(old, paths, strict=False) if one.strip("0"))
            if blob.strip("0"):
                yield Edit(commit, paths[-1], blob, parents)

    def _object(self, name: str) -> tuple[str, str, bytes] | None:
        if not name.isprintable():
            return None
        if self._objects is None:
            command = ["git", "cat-file", "--batch", "--follow-symlinks"]
            pipe, nowhere = subprocess.PIPE, subprocess.DEVNULL
            self._objects = subprocess.Popen(
                command, cwd=self.root, stdin=pipe, stdout=pipe, stderr=nowhere, env=_environment()
            )
        requests, replies = self._objects.stdin, self._objects.stdout
        assert requests and replies
        requests.write(name.encode() + b"\n")
        requests.flush()
        header = replies.readline().decode(errors="replace").split()
        if not header:
            # git gives up on some names, such as `@{99}`, and on a blob that a partial clone lacks.
            self.close()
            raise NoBasis(_FAILED.format(folder=self.root, why=f"`{name}`"))
        if not header[-1].isdigit():
            return None
        content = replies.read(int(header[-1]) + 1)[:-1]
        return (header[0], header[1], content) if len(header) == 3 else None


class Repositories:
    """Opens each repository once. Close it when done."""

    def __init__(self) -> None:
        self._roots: dict[Path, Path] = {}
        self._open: dict[Path, Repository] = {}

    def around(self, file: Path) -> Repository:
        """The file, and its folder, need not exist any more."""
        folder = next(one for one in Path(os.path.normpath(file)).parents if one.is_dir())
        if folder not in self._roots:
            self._roots[folder] = Path(_git(folder, "rev-parse", "--show-toplevel").removesuffix("\n")).resolve()
        root = self._roots[folder]
        return self._open.setdefault(root, Repository(root))

    def close(self) -> None:
        for repository in self._open.values():
            repository.close()
