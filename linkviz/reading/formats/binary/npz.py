"""NumPy's .npy and .npz: a matrix, dense or as scipy saves a sparse one, or an array of links."""

import io
import re
import tokenize
from typing import Any

import numpy as np
from scipy import sparse

from linkviz.core.errors import InputError
from linkviz.reading.draft import Draft, check_counts, choose_part, from_matrix, listed
from linkviz.reading.formats.binary.archives import open_zip, read_member
from linkviz.reading.formats.spec import Format
from linkviz.reading.opening import Content

_Arrays = dict[str, np.ndarray]


def read_npz(content: Content) -> Draft:
    data = content.source.data
    if content.source.kind != "NumPy file":
        raise InputError("It is not a .npy or .npz file.")
    arrays = _members(data) if data.startswith(b"PK") else {"array": _array(data)}
    stored = {name: array for name, array in arrays.items() if array is not None}
    # Sparse matrices may lie side by side, as adj_indptr and attr_indptr.
    prefixes = [
        name[:-5] for name in stored if name.endswith("shape") and f"{name[:-5]}data" in stored
    ]
    whole = [
        name for name, array in stored.items() if array.ndim == 2 and not name.endswith("data")
    ]
    candidates = {prefix.rstrip("_.") or "matrix": prefix for prefix in prefixes}
    if "" not in prefixes:
        candidates |= dict.fromkeys(whole, "")
    if not candidates:
        raise InputError(
            f"It holds no matrix of numbers, only {listed(list(arrays))}. Pickled objects are "
            "never loaded. Save the matrix with scipy.sparse.save_npz."
        )
    names = sorted(candidates, key=lambda name: not re.search("adj|edge|link|^a$", name.lower()))
    name = names[choose_part(names, content.options, content.findings, "array")]
    matrix = stored[name] if name in whole else _sparse(stored, candidates[name])

    if not sparse.issparse(matrix) and _lists_links(matrix):
        draft = _from_list(matrix.T if len(matrix) == 2 else matrix)
    else:
        draft = from_matrix(matrix, two_sided=bool(content.options.bipartite))
    for key in ("labels", "y"):
        if key in stored and stored[key].shape == (len(draft.nodes),):
            draft.attributes[key] = stored[key].tolist()
    draft.notes.insert(0, "Nodes are numbered from 0.")
    return draft


def _members(data: bytes) -> dict[str, np.ndarray | None]:
    with open_zip(data) as archive:
        return {
            member.filename.removesuffix(".npy"): _array(read_member(archive, member))
            for member in archive.infolist()
        }


def _array(data: bytes) -> np.ndarray | None:
    """A view of the bytes, so that a false shape takes no memory. None for pickled objects."""
    file, npy = io.BytesIO(data), np.lib.format
    try:
        first = npy.read_magic(file) == (1, 0)
        read_header = npy.read_array_header_1_0 if first else npy.read_array_header_2_0
        shape, by_columns, kind = read_header(file)
        if kind.hasobject:
            return None
        flat = np.frombuffer(data, kind, offset=file.tell())
        return flat.reshape(shape, order="F" if by_columns else "C")
    except (ValueError, TypeError, SyntaxError, OverflowError, tokenize.TokenError) as error:
        raise InputError(f"An array is damaged or cut short ({str(error)[:80]}).") from None


def _sparse(arrays: _Arrays, prefix: str) -> Any:
    parts = {name.removeprefix(prefix): a for name, a in arrays.items() if name.startswith(prefix)}
    try:
        shape, data = tuple(map(int, parts["shape"][:3])), parts["data"]
        check_counts(nodes=max(shape), links=data.size)
        layout = parts["format"].item() if "format" in parts else "csr"
        layout = layout.decode() if isinstance(layout, bytes) else layout
        if layout == "coo":
            places = parts["coords"] if "coords" in parts else (parts["row"], parts["col"])
            return sparse.coo_array((data, tuple(places)), shape=shape, copy=True)
        if layout == "dia":
            return sparse.dia_array((data, parts["offsets"]), shape=shape).tocoo()
        kind = {"csr": sparse.csr_array, "csc": sparse.csc_array, "bsr": sparse.bsr_array}[layout]
        matrix = kind((data, parts["indices"], parts["indptr"]), shape=shape, copy=True)
        matrix.check_format(full_check=True)  # scipy trusts indices, and would crash on bad ones
    except (KeyError, ValueError, TypeError, IndexError, ArithmeticError) as error:
        raise InputError(f"The sparse matrix is damaged ({str(error)[:80]}).") from None
    return matrix


def _lists_links(array: np.ndarray) -> bool:
    """Two rows or two columns of whole numbers, as in PyTorch Geometric's edge_index."""
    return array.dtype.kind in "iu" and 2 in array.shape and array.size > 4 and array.max() > 1


def _from_list(rows: np.ndarray) -> Draft:
    check_counts(links=len(rows))
    ids, links = np.unique(rows, return_inverse=True)
    check_counts(nodes=len(ids))
    return Draft(list(map(str, ids.tolist())), links.reshape(-1, 2).astype(np.int64))


FORMAT = Format(
    "npz", "NumPy array", read_npz, marked=lambda content: content.source.kind == "NumPy file"
)
