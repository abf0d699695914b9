"""Writes reference.safetensors: PyTorch's vectors for pictures.png and sentences.txt.

pictures.png is a column of the sample project's drawings, each 224 px square.
Needs torch, transformers and pillow. check.ts compares Faceset's vectors with these.
"""

from pathlib import Path

import torch
from huggingface_hub import snapshot_download
from PIL import Image
from safetensors.torch import save_file
from transformers import PreTrainedTokenizerFast, SiglipImageProcessor, SiglipModel

NAME = "google/siglip-base-patch16-224"
REVISION = "7fd15f0689c79d79e38b1c2e2e2370a7bf2761ed"
SIDE = 224


def main() -> None:
    here = Path(__file__).parent
    folder = snapshot_download(NAME, revision=REVISION, allow_patterns=["*.json", "*.safetensors"])
    model = SiglipModel.from_pretrained(folder).eval()
    tokenizer = PreTrainedTokenizerFast(tokenizer_file=f"{folder}/tokenizer.json", pad_token="</s>")

    column = Image.open(here / "pictures.png").convert("RGB")
    pictures = [column.crop((0, top, SIDE, top + SIDE)) for top in range(0, column.height, SIDE)]
    pixels = SiglipImageProcessor.from_pretrained(folder)(pictures, return_tensors="pt")
    sentences = (here / "sentences.txt").read_text(encoding="utf-8").splitlines()
    tokens = tokenizer(
        sentences, padding="max_length", max_length=64, truncation=True, return_tensors="pt"
    )
    with torch.inference_mode():
        output = model(input_ids=tokens["input_ids"], pixel_values=pixels["pixel_values"])
    vectors = {"pictures": output.image_embeds, "sentences": output.text_embeds}
    save_file(vectors, here / "reference.safetensors")


if __name__ == "__main__":
    main()
