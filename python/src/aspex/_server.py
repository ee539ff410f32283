"""A running `aspex --serve`, and its protocol."""

import json
import os
import shutil
import subprocess
import tempfile
import threading
import warnings
import weakref
from collections import deque
from collections.abc import Generator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

PROTOCOL = 1

# A message is a line of the server, as JSON gives it.
Message = dict[str, Any]


class Error(RuntimeError):
    """The solver has refused a program or a request, or has died."""


class AspexWarning(UserWarning):
    """A warning of the solver or of the grounder."""


def find_command() -> str:
    """Return the command that ASPEX_COMMAND names, or else the one that the package carries."""
    command = os.environ.get("ASPEX_COMMAND") or shutil.which("aspex", path=Path(__file__).parent / "bin")
    if command is None:
        raise Error("this copy of the package has no aspex command; install it with pip, or set ASPEX_COMMAND")
    return command


def _end(process: subprocess.Popen[bytes], messages: IO[bytes], owner: int) -> None:
    if os.getpid() != owner:  # a forked child must leave its parent's solver alone
        return
    process.kill()
    process.wait()
    for pipe in (process.stdin, process.stdout, messages):
        with suppress(OSError):
            if pipe:
                pipe.close()


class Server:
    """One thread at a time may make requests. Any thread may cancel one. The process ends with this object."""

    def __init__(self, arguments: Sequence[str] = ()) -> None:
        self._messages = tempfile.TemporaryFile()  # noqa: SIM115 - it lives as long as the process
        pipe = subprocess.PIPE
        # In a session of its own it does not get Ctrl-C, which should only cancel a request.
        self._process = subprocess.Popen(
            [find_command(), "--serve", *arguments],
            stdin=pipe,
            stdout=pipe,
            stderr=self._messages,
            start_new_session=True,
        )
        self._finalizer = weakref.finalize(self, _end, self._process, self._messages, os.getpid())
        self._writing = threading.RLock()
        self._lines: deque[bytes] = deque()
        self._unended = bytearray()
        self._latest = 0
        self._greeted = False

    def wait_until_loaded(self) -> None:
        """Wait for the server's first line, and pass on the warnings about its files. Requests need not wait for it."""
        if self._greeted:
            return
        try:
            if (protocol := json.loads(self._receive())["Ready"]["Protocol"]) != PROTOCOL:
                raise Error(f"the command speaks protocol {protocol}, and this package {PROTOCOL}")
            self._greeted = True
            if printed := self._printed():
                warnings.warn(printed, AspexWarning, stacklevel=3)
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self._finalizer()

    def begin(self, request: Mapping[str, object]) -> int:
        """Send a request and return its number. One that is still running is cancelled."""
        self.cancel(self._latest)
        self._latest += 1
        if self._greeted:  # what is left is of earlier requests, and Ctrl-C may have torn a piece out of it
            self._lines.clear()
            self._unended.clear()
        self._send({"Id": self._latest, **request})
        return self._latest

    def cancel(self, number: int) -> None:
        with suppress(Error):
            self._send({"Id": number, "Op": "cancel"})

    def replies(self, number: int) -> Generator[Message, None, None]:
        """Give the messages of a request, up to its "Done". Leaving early cancels the request."""
        ended, starts = False, (b'{"Id": %d,' % number, b'{"Error":')
        try:
            self.wait_until_loaded()
            while not ended:
                if number != self._latest:
                    raise Error("a later call has ended this one")
                if not (line := self._receive()).startswith(starts):
                    continue
                message: Message = json.loads(line)
                ended = "Done" in message or "Error" in message
                if "Error" in message:
                    raise Error(message["Error"])
                if "Warning" in message:
                    warnings.warn(message["Warning"], AspexWarning, stacklevel=2)
                else:
                    yield message
        finally:
            if not ended:
                self.cancel(number)

    def call(self, request: Mapping[str, object]) -> Message:
        """Return all messages of a request as one. Of several with the same key, the last counts."""
        return {key: value for message in self.replies(self.begin(request)) for key, value in message.items()}

    def _send(self, request: Mapping[str, object]) -> None:
        line = json.dumps(request).encode() + b"\n"
        with self._writing:
            if not self._finalizer.alive or self._process.stdin is None:
                raise Error("the solver has been closed")
            try:
                self._process.stdin.write(line)
                self._process.stdin.flush()
            except OSError:
                raise self._death() from None
            except BaseException:  # half a line may have gone out
                self.close()
                raise

    def _receive(self) -> bytes:
        while not self._lines:
            if not self._finalizer.alive or self._process.stdout is None:
                raise Error("the solver has been closed")
            chunk = os.read(self._process.stdout.fileno(), 1 << 16)
            if not chunk:
                raise self._death()
            self._unended += chunk
            if b"\n" in chunk:
                *whole, self._unended = self._unended.split(b"\n")
                self._lines.extend(map(bytes, whole))
        return self._lines.popleft()

    def _printed(self) -> str:
        self._messages.seek(0)
        return self._messages.read().decode(errors="replace").strip()

    def _death(self) -> Error:
        code = self._process.wait()
        ending = f"was killed by signal {-code}" if code < 0 else f"has ended with exit code {code}"
        return Error(f"the solver {ending}\n{self._printed()}".strip())
