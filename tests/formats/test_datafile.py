from functools import partial

import pytest

import windload
from windload.core.model import InputTable
from windload.formats.datafile import DataFile, data_files, from_folder, opening_with


class Holder(InputTable):
    files: tuple[DataFile, ...]


def test_a_file_is_read_from_the_given_folder_and_saved_by_name(tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "data/a.txt").write_bytes(b"abc")
    with opening_with(partial(from_folder, tmp_path)):
        holder = Holder(files=["data\\a.txt"])
    (file,) = data_files(holder)
    assert file.sha256.startswith("ba7816bf")  # the test vector of FIPS 180 for "abc"
    assert holder.model_dump(mode="json") == {"files": ["data\\a.txt"]}


def test_a_missing_file_is_told_at_its_key():
    with pytest.raises(windload.InputError, match=r"files\[1\]: absent.txt: cannot read"):
        Holder(files=["absent.txt"])
