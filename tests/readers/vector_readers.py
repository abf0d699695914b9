"""Each function loads the format of its name."""

import io
import math
from collections.abc import Iterable

import numpy as np
import pandas as pd
from exported import Export
from PIL import Image
from tensorboard.plugins.base_plugin import TBContext
from tensorboard.plugins.projector.projector_plugin import ProjectorPlugin
from werkzeug.test import Client


def expect_rows(export: Export, labels: Iterable[str], indices: Iterable[int]) -> None:
    wanted = [entry["label"] for entry in export.files]
    assert [export.names[index] for index in indices] == wanted
    assert list(labels) == [f"'{label}" if label[0] in "=+-@" else label for label in wanted]


def embeddings(export: Export) -> None:
    vectors = np.load(export.folder / "embeddings.npy")
    assert vectors.dtype == np.float32
    export.expect_vectors(vectors)
    table = pd.read_csv(export.folder / "embeddings.csv", keep_default_na=False)
    expect_rows(export, table["label"], table["label_index"])


def projector(export: Export) -> None:
    """Asks TensorBoard's own plugin for what its page would fetch, without opening a port."""
    plugin = ProjectorPlugin(TBContext(logdir=str(export.folder)))
    plugin._update_configs()

    def fetch(route: str) -> bytes:
        response = Client(plugin.get_plugin_apps()[route]).get("/?run=.&name=faces")
        assert response.status_code == 200, response.text
        return response.data

    export.expect_vectors(
        np.frombuffer(fetch("/tensor"), np.float32).reshape(len(export.files), -1)
    )
    header, *rows = (line.split("\t") for line in fetch("/metadata").decode().splitlines())
    assert header[:2] == ["label", "label_index"]
    expect_rows(export, (row[0] for row in rows), (int(row[1]) for row in rows))

    cell, _ = plugin._configs["."].embeddings[0].sprite.single_image_dim
    columns = math.ceil(math.sqrt(len(rows)))
    sprite = np.asarray(Image.open(io.BytesIO(fetch("/sprite_image"))))
    cells = sprite.reshape(columns, cell, columns, cell, 3).swapaxes(1, 2).reshape(columns**2, -1)
    assert list(cells.min(axis=1) < 255) == [at < len(rows) for at in range(columns**2)]
