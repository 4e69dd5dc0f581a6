import socket
import subprocess
import sys
import time
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import pytest

from tests.plugins.documents.reading import write

BARE = "import sys, pathlib; from mkdocs_covary.bilingual.standalone import serve_folder as serve; "
BARE += "serve(pathlib.Path('src'), sys.argv[1], plugins=['bilingual'])"
COMMANDS = {"mkdocs": ["-m", "mkdocs", "serve", "--livereload", "-a"], "bare": ["-c", BARE]}


def wait_for(url, text):
    deadline = time.monotonic() + 90
    while time.monotonic() < deadline:
        try:
            with build_opener(ProxyHandler({})).open(url) as response:
                if text in (page := response.read().decode()):
                    return page
        except OSError:
            pass
        time.sleep(0.2)
    raise AssertionError(f"{url} never showed {text}")


@pytest.mark.parametrize("command", COMMANDS)
def test_edits_to_a_page_and_to_what_it_includes_show(tmp_path, command):
    files = {
        "mkdocs.yml": "site_name: Tea\ndocs_dir: src\nplugins: [bilingual]\n",
        "src/a.en.md": "# Tea\n\n{{#include ../part.md}}",
        "src/a.zh.md": "# 茶\n\n旧文字。",
        "part.md": "Old words.",
    }
    write(tmp_path, files)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        address = f"127.0.0.1:{probe.getsockname()[1]}"
    server = subprocess.Popen([sys.executable, *COMMANDS[command], address], cwd=tmp_path)
    try:
        wait_for(f"http://{address}/both/a/", "旧文字")
        write(tmp_path, {"src/a.zh.md": "# 茶\n\n新文字。"})
        assert "Old words" in wait_for(f"http://{address}/both/a/", "新文字")
        write(tmp_path, {"part.md": "New words."})
        assert "Old words" not in wait_for(f"http://{address}/en/a/", "New words")
        write(tmp_path, {"src/b.md": "# Cups\n\nSee [tea](a.md)."})
        wait_for(f"http://{address}/zh/a/", "Cups")
        write(tmp_path, {"src/a.zh.md": "# 好茶\n\n新文字。"})
        wait_for(f"http://{address}/zh/b/", "好茶")
        (tmp_path / "src/b.md").unlink()
        write(tmp_path, {"part.md": "Last words."})
        assert "Cups" not in wait_for(f"http://{address}/en/a/", "Last words")
        with pytest.raises(HTTPError, match="404"):
            build_opener(ProxyHandler({})).open(f"http://{address}/zh/b/")
    finally:
        server.terminate()
        server.wait()
