"""Loads every export that run.ts has made in the given folder. Exits with 1 if any differs from its project."""

import contextlib
import io
import json
import sys
import traceback
from pathlib import Path

from box_readers import coco, voc, yolo
from crop_readers import facenet, huggingface, imagefolder, kohya, lfw, webdataset
from exported import Export
from vector_readers import embeddings, projector

READERS = {
    reader.__name__: reader
    for reader in (
        imagefolder,
        huggingface,
        kohya,
        webdataset,
        facenet,
        lfw,
        coco,
        yolo,
        voc,
        projector,
        embeddings,
    )
}


def run_loading_code(export: Export) -> None:
    """The card's lines, where they are Python and need nothing to be moved first."""
    code = (export.folder / "README.md").read_text().split("```")[1].strip()
    if code.startswith("import "):
        with contextlib.chdir(export.folder):
            exec(code, {})


def main(folder: Path) -> int:
    truth = {face["id"]: face for face in json.loads((folder / "truth.json").read_text())}
    exports = sorted((folder / "exports").iterdir())
    failures = 0
    for path in exports:
        try:
            export = Export(path, truth)
            with contextlib.redirect_stdout(io.StringIO()):
                READERS[export.settings["format"]](export)
                run_loading_code(export)
            print(
                f"ok      {path.name}: {len(export.files)} samples, {len(export.labels)} labels",
                flush=True,
            )
        except Exception:
            failures += 1
            print(f"FAILED  {path.name}\n{traceback.format_exc()}", flush=True)
    print(f"{len(exports) - failures} of {len(exports)} exports load as they should")
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
