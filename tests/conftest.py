import gc
import tempfile
from pathlib import Path

import pytest
from hypothesis import settings

from settling import settle

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
pytest.register_assert_rewrite("support")


def pytest_sessionfinish():
    """One last search for garbage. Pytest's own, ten in a row, would each walk all that is left."""
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session")
def homes(tmp_path_factory):
    """A `tmp_path` for every test would be slow: each new one lists all those before it."""
    return tmp_path_factory.mktemp("homes")


@pytest.fixture(autouse=True)
def home(homes, monkeypatch):
    folder = Path(tempfile.mkdtemp(dir=homes), "home")
    monkeypatch.setenv("SKONTRO_HOME", str(folder))
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setattr("textual.constants.TEXTUAL_ANIMATIONS", "none")  # A flash lasts real time.
    monkeypatch.setattr("textual.notifications.Notification.has_expired", False)  # So does a warning.
    for module in ("app", "pilot"):
        monkeypatch.setattr(f"textual.{module}.wait_for_idle", settle)
    for waits in ("recorder.PATIENCE_SECONDS", "progress.PATIENCE_SECONDS", "progress.READING_SECONDS"):
        monkeypatch.setattr(f"skontro.core.files.{waits}", 60)  # A slow disk must not change a test.
    return folder
