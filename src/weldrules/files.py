"""Reading inputs within limits, and writing outputs so that nothing is ever half written."""

import io
import os
import zipfile
import zlib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from weldrules.errors import InputError

LARGEST_INPUT = 10**9


def read_input(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError("this is a folder, not a file", path)
        with path.open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            if size > LARGEST_INPUT:
                raise InputError("the file is larger than the limit of 1 GB", path)
            return file.read(size)
    except FileNotFoundError:
        raise InputError("there is no such file", path) from None
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", path) from None


class Archive:
    """A zip file that has been found safe to unpack."""

    def __init__(self, data: bytes, path: Path) -> None:
        self._path = path
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except (zipfile.BadZipFile, ValueError, NotImplementedError):
            raise InputError("the archive is truncated or damaged", path) from None
        if sum(entry.file_size for entry in self._zip.infolist()) > LARGEST_INPUT:
            raise InputError("the archive would unpack to more than the limit of 1 GB", path)

    @property
    def names(self) -> list[str]:
        return self._zip.namelist()

    def read(self, name: str) -> bytes:
        try:
            with self._zip.open(name) as file:
                # The stated size bounds what is inflated, even if the entry lies about it.
                return file.read(self._zip.getinfo(name).file_size + 1)
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError) as error:
            raise InputError(f"cannot be unpacked: {error}", self._path, name) from None

    def with_entries(self, entries: Mapping[str, bytes | None]) -> bytes:
        """A copy with these entries replaced, added, or (for None) left out."""
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as copy:
            for name in dict.fromkeys([*self.names, *entries]):
                content = entries[name] if name in entries else self.read(name)
                if content is not None:
                    info = zipfile.ZipInfo(name)
                    with suppress(KeyError):
                        info.date_time = self._zip.getinfo(name).date_time
                    copy.writestr(info, content, zipfile.ZIP_DEFLATED)
        return packed.getvalue()


def write_outputs(outputs: Mapping[Path, bytes], keep: Iterable[Path] = ()) -> None:
    """Write every file under a temporary name, then rename them all. `keep` is never replaced."""
    inputs = {path.resolve() for path in keep}
    drafts = {path: path.with_name(f".{path.name}.{os.getpid()}.tmp") for path in outputs}
    path = None
    try:
        for path, content in outputs.items():
            if path.resolve() in inputs:
                raise InputError("the output would replace an input; choose another folder", path)
            if path.is_dir():
                raise InputError("cannot be written: a folder has this name", path)
            path.parent.mkdir(parents=True, exist_ok=True)
            drafts[path].write_bytes(content)
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}", path) from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()
