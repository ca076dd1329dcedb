"""Keeps a host that a test starts through the lobby or an example away from the network."""

import socket


def only_on_this_machine(monkeypatch):
    def bind(*_, **__):
        return socket.create_server(("127.0.0.1", 0))

    monkeypatch.setattr("skontro.tui.classroom.host.create_server", bind)
