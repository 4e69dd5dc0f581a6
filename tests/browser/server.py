"""A static file server on loopback that a test can make fail."""

import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer


class Server:
    """Serves `folder` under `prefix`. A path that ends with one of `broken` gets a 503; one in `held` waits."""

    def __init__(self, folder, prefix="/"):
        self.folder = folder
        self.broken = set()
        self.held = {}
        server = self

        class Handler(SimpleHTTPRequestHandler):
            def __init__(self, *arguments):
                super().__init__(*arguments, directory=str(server.folder))

            def do_GET(self):
                path = self.path.partition("?")[0]
                for ending, released in list(server.held.items()):
                    if path.endswith(ending):
                        released.wait(60)
                if not path.startswith(prefix):
                    self.send_error(404)
                elif path.endswith(tuple(server.broken)):
                    self.send_error(503)
                else:
                    super().do_GET()

            def translate_path(self, path):
                return super().translate_path("/" + path.removeprefix(prefix))

            def log_message(self, *arguments):
                pass

        self._http = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        # A page that closes in the middle of a download is no fault.
        self._http.handle_error = lambda *arguments: None
        self.url = f"http://127.0.0.1:{self._http.server_port}{prefix}"
        threading.Thread(target=self._http.serve_forever, args=(0.05,), daemon=True).start()

    def close(self):
        self._http.shutdown()
        self._http.server_close()
