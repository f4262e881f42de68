"""The fields that say where a live sensor is."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtWidgets import QComboBox, QLineEdit, QStackedWidget, QWidget

from gimbalviz.formats.live.address import LOOPBACK, Address
from gimbalviz.formats.live.phyphox import STEPS
from gimbalviz.formats.live.serial_port import BAUDS, serial_ports
from gimbalviz.ui.widgets.basics import STRETCH, Chooser, Segments, button, column, described, holder, label, row

_KINDS = {
    "serial": ("Board", "An Arduino or the like, on a serial port."),
    "phyphox": ("Phone", "A phone that runs the free app phyphox."),
    "udp": ("Network", "Lines of text, or opentrack's packets, sent by UDP."),
}
_UDP = (
    "Send lines of text to this port, or choose “UDP over network” as opentrack's output. With a port alone, only "
    "this computer can send. To let other devices send, write 0.0.0.0:4242."
)


class SourceForm(QWidget):
    def __init__(self, submit: Callable[[], object]) -> None:
        super().__init__()
        self._kinds, self._kind = Segments("Kind of sensor", _KINDS, self._show_kind), "serial"
        self._port = described(QComboBox(editable=True), "Serial port", "Pick a port, or type its name.")
        self._port.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        bauds = {None: "find the baud rate"} | {baud: f"{baud} baud" for baud in sorted(BAUDS)}
        self._baud = Chooser("Baud rate", "As in the sketch's Serial.begin.", bauds, lambda _: None)
        self._ports: dict[str, str] = {}
        self._about_ports = label(role="quiet", wrap=True)
        self._port.currentTextChanged.connect(self._describe_port)
        again = button("Look again", "List the ports again.", self.list_ports)
        self._phone = described(
            QLineEdit(placeholderText="192.168.0.7:8080"), "Phone's address", "As phyphox shows it."
        )
        self._udp = described(QLineEdit("4242"), "UDP port", "A port, or an address of this computer and a port.")
        for field in (self._port.lineEdit(), self._phone, self._udp):
            assert field
            field.returnPressed.connect(submit)

        steps = label("\n".join(f"{n}. {step}" for n, step in enumerate(STEPS, 1)), wrap=True)
        self._pages = QStackedWidget()
        for page in (
            column(row(self._port, self._baud, again, grow=self._port), self._about_ports, STRETCH),
            column(self._phone, steps, STRETCH),
            column(self._udp, label(_UDP, "quiet", wrap=True), STRETCH),
        ):
            self._pages.addWidget(holder(page))
        self.setLayout(column(self._kinds, self._pages))
        self._show_kind("serial")
        self.list_ports()

    def address(self) -> Address:
        """Raises ValueError if what is typed is none."""
        if self._kind == "phyphox":
            if not self._phone.text().strip():
                raise ValueError("type the address that phyphox shows")
            return Address.parse(f"phyphox:{self._phone.text().strip()}")
        if self._kind == "udp":
            return Address.parse(f"udp:{self._udp.text().strip()}")
        if not (port := self._port.currentText().strip()):
            raise ValueError("choose a port")
        return Address.parse(f"{port}@{self._baud.value}" if self._baud.value and "@" not in port else port)

    def show_address(self, address: Address) -> None:
        number, host = address.number, f"[{address.name}]" if ":" in address.name else address.name
        if address.kind == "serial":
            self._port.setEditText(address.name if number in (None, *BAUDS) else f"{address.name}@{number}")
            self._baud.select(number if number in BAUDS else None)
        elif address.kind == "udp":
            self._udp.setText(str(number) if host == LOOPBACK else f"{host}:{number}")
        elif address.kind == "phyphox":
            self._phone.setText(f"{host}:{number}" if number else host)
        self._show_kind(address.kind if address.kind in _KINDS else self._kind)

    def list_ports(self) -> None:
        typed, known, self._ports = self._port.currentText(), self._ports, serial_ports()
        self._port.clear()
        self._port.addItems(list(self._ports))
        new = [port for port in self._ports if port not in known]
        self._port.setEditText(new[0] if new else typed)
        self._describe_port(self._port.currentText())

    def _describe_port(self, name: str) -> None:
        none = "No port was found. Plug the board in, with a cable that carries data, and look again."
        self._about_ports.setText(self._ports.get(name, "") if self._ports or name else none)

    def _show_kind(self, kind: str) -> None:
        self._kind = kind
        self._kinds.select(kind)
        self._pages.setCurrentIndex(list(_KINDS).index(kind))
