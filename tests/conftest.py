import pytest
from hypothesis import settings
from support import SHARED

settings.register_profile("quick", max_examples=25, deadline=None, derandomize=True, database=None)
settings.load_profile("quick")


@pytest.fixture
def shared():
    """The folder of public data beside the checkout."""
    if not SHARED.is_dir():
        pytest.skip("../shared, with the public data, is not beside this checkout")
    return SHARED


@pytest.fixture
def cli(capsys, monkeypatch, tmp_path):
    """Run the command line in a scratch folder: gives (exit status, stdout, stderr)."""
    from windload.cli import application, run_application

    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("WINDLOAD_DEBUG", "1")
    monkeypatch.setenv("COLUMNS", "120")

    def call(*arguments):
        with pytest.raises(SystemExit) as stop:
            run_application(application(), [str(argument) for argument in arguments])
        return (stop.value.code or 0, *capsys.readouterr())

    return call
