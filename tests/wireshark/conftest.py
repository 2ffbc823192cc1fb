import pytest


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Wireshark sees none of the real user's plugins and preferences, and nothing is installed there."""
    folder = tmp_path / "home"
    folder.mkdir()
    monkeypatch.setenv("HOME", str(folder))
    for name in ("XDG_CONFIG_HOME", "WIRESHARK_CONFIG_DIR"):
        monkeypatch.delenv(name, raising=False)
    return folder
