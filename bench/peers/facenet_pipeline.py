"""Folder to saved crops and embeddings with facenet-pytorch. Untrained weights time the same."""

import json
import sys
from pathlib import Path

import torch
from facenet_pytorch import MTCNN, InceptionResnetV1
from PIL import Image


def main() -> None:
    request = json.load(sys.stdin)
    out = Path(request["out"])
    mtcnn = MTCNN(min_face_size=20, keep_all=True)
    embedder = InceptionResnetV1().eval()
    embeddings: list[torch.Tensor] = []
    with torch.no_grad():
        for number, file in enumerate(request["files"]):
            faces = mtcnn(Image.open(file).convert("RGB"), save_path=str(out / f"{number}.jpg"))
            if faces is not None:
                embeddings.append(embedder(faces))
    torch.save(torch.cat(embeddings), out / "embeddings.pt")
    json.dump({"faces": sum(len(batch) for batch in embeddings)}, sys.stdout)


if __name__ == "__main__":
    main()
