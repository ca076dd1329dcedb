"""Where phones can reach this computer. Finding that out sends no packet."""

import socket
from ipaddress import IPv4Address, ip_address, ip_network

import ifaddr

LOOPBACK = "127.0.0.1"
EVERYWHERE = "0.0.0.0"
NOT_THE_ROOM = ("tun", "tap", "wg", "ppp", "vpn", "tailscale", "zt", "docker", "br-", "veth", "vbox", "vmnet")
"""Parts of the names of VPN and virtual adapters."""
PRIVATE = tuple(map(ip_network, ("192.168.0.0/16", "10.0.0.0/8", "172.16.0.0/12")))
"""A classroom's network is likeliest to be the first."""


def own_addresses() -> list[str]:
    """The likeliest first."""
    found = [
        (f"{adapter.name} {adapter.nice_name}", address.ip)
        for adapter in ifaddr.get_adapters()
        for address in adapter.ips
        if isinstance(address.ip, str)
    ]
    return ranked(found) or [LOOPBACK]


def ranked(found: list[tuple[str, str]]) -> list[str]:
    """Each comes with its adapter's name."""

    def rank(each: tuple[str, str]) -> tuple[bool, bool, int]:
        name, address = each[0].casefold(), IPv4Address(each[1])
        is_virtual = any(part in name for part in (*NOT_THE_ROOM, "virtual", "vmware"))
        network = next((place for place, private in enumerate(PRIVATE) if address in private), len(PRIVATE))
        return is_virtual, address.is_link_local, network

    return [address for _, address in sorted(found, key=rank) if not IPv4Address(address).is_loopback]


def own_names(addresses: list[str]) -> set[str]:
    """Under any other, a foreign page could have been pointed at this computer."""
    machine = socket.gethostname().casefold()
    return {*map(str.casefold, addresses), LOOPBACK, "::1", "localhost", machine, f"{machine}.local"}


def is_private(host: str) -> bool:
    """Such as the address of a router or of Windows that passes the port on."""
    try:
        return any(ip_address(host) in network for network in PRIVATE)
    except ValueError:
        return False
