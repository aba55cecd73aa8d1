"""Digests of files and folders. A run with nothing to do imports little else."""

import hashlib
import os


def digest_of_bytes(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def fingerprint(path: str) -> str | None:
    """A digest of a file's bytes or of the names below a folder; None if neither."""
    if os.path.isdir(path):
        names = sorted(
            os.path.relpath(os.path.join(parent, name), path)
            for parent, _, files in os.walk(path)
            for name in files
        )
        return digest_of_bytes(ascii(names).encode())
    if not os.path.isfile(path):
        return None
    with open(path, "rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
