import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
pytest.register_assert_rewrite("support")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("SKONTRO_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setattr("textual.constants.TEXTUAL_ANIMATIONS", "none")  # A flash lasts real time.
    for waits in ("recorder.PATIENCE_SECONDS", "progress.PATIENCE_SECONDS", "progress.READING_SECONDS"):
        monkeypatch.setattr(f"skontro.core.files.{waits}", 60)  # A slow disk must not change a test.
    return tmp_path / "home"
