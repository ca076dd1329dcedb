"""A class without a network, and students who play by a script."""

from random import Random

from skontro.core.files.samples import open_day
from skontro.core.files.spelling import spell
from skontro.core.files.values import parse_time
from skontro.core.market.moment import DAY
from skontro.core.market.price import decimal_text
from skontro.core.market.terms import Seat
from skontro.core.market.views import Access
from skontro.tui.classroom.hosted import HostedClass, host_day
from skontro.tui.text.words import Words

WORDS = Words("en")


class School:
    """Students go by their names."""

    def __init__(self, day, *names, path=None, hosted=None):
        self.hosted = hosted or HostedClass(open_day(day)[0] if isinstance(day, str) else day, path=path)
        self.classroom = self.hosted.classroom
        self.timeline, self.desk = self.classroom.timeline, self.classroom.hosting
        self.tokens = {}
        self.admit(*names)

    @classmethod
    def resumed(cls, path):
        return cls(None, hosted=host_day(*open_day(str(path))))

    def __getitem__(self, name):
        return next(each for each in self.classroom.roster.students.values() if each.name == name)

    @property
    def room(self):
        return self.timeline.room

    def admit(self, *names):
        for name in names:
            student, self.tokens[name] = self.classroom.admit(self.classroom.roster.code, name)
            self.classroom.online[student.bank] = 1

    def who(self, name):
        return self.room.participants[self[name].bank]

    def seat(self, name, seat, *symbols):
        self.classroom.seat(self[name], seat, symbols)

    def say(self, name, text, n=None):
        return self.hosted.line(self[name], n or self.hosted.latest_n(self[name]) + 1, text, WORDS)

    def do(self, name, *lines):
        for line in lines:
            reply = self.say(name, line)
            assert reply.ok, reply
        return reply

    def until(self, time):
        self.timeline.advance(self.room.now // DAY * DAY + parse_time(time), wait_for_person=False)

    def rewind(self, position):
        self.desk.seek(position)
        self.desk.rewind()

    def book(self):
        return [order for model in self.room.models.values() for order in model.orders(Access(book=True))]

    def heard(self, name):
        return self.classroom.connection(self[name]).window.heard


def scripted_line(school, student, chance):
    """Whoever has a step due mostly takes it. A Händler says anything, with and without sense."""
    room = school.room
    if student.seat is not Seat.TRADER:
        duty = room.duty(student.bank)
        if duty and duty.due <= room.now and chance.random() < 0.9:
            return spell(duty.command)
        return f"correct {student.symbols[0]}" if student.symbols and chance.random() < 0.01 else None
    instrument = chance.choice(room.day.instruments)
    symbol, tick = instrument.symbol, instrument.tick
    last = room.public_view(symbol).last or 100 * tick
    price = decimal_text(max(1, last // tick + chance.randint(-4, 4)) * tick)
    own = chance.choice(room.participants[student.bank].orders.ids or ("1",))
    side, qty = chance.choice(("buy", "sell")), chance.choice((10, 50, 100, 100, 200, 1500))
    odd = chance.choice(
        ("zuruf", "ioc", "fest", "peak=100", "hidden", "iw", 'id="a b"', "only=closing", "for=Oma")
    )
    return chance.choice(
        (
            *[f"{side} {qty} {symbol} {price}"] * 4,
            *[f"cancel {own}"] * 3,
            f"{side} {qty} {symbol} {price} {odd}",
            f"{side} 50 {symbol}",
            f"{side} 50 {symbol} stop={price}",
            f"amend {own} qty={qty} limit={price}",
            f"confirm {own}",
            f"cross 100 {symbol} {price}",
            f"request {symbol}",
            f"size {symbol} brief",
            f"{chance.choice(('von-dir', 'an-dich'))} {chance.choice(('', 100))} {symbol}",
            f"object {symbol} {room.exchange.venue.trades or 1}",
        )
    )


def play_through(school, speed, seconds, most_ticks, share=0.1):
    """In each tick of so many seconds, that share of the Händler send a line. Returns the ticks."""
    chance = Random(7)
    school.desk.clock.set_speed(speed)
    school.hosted.start_without_instructor()
    for ticks in range(most_ticks):
        if school.room.is_over:
            return ticks
        for student in school.classroom.roster.present:
            is_its_turn = student.seat is not Seat.TRADER or chance.random() < share
            if is_its_turn and (line := scripted_line(school, student, chance)):
                school.say(student.name, line)
        school.hosted.tick(seconds)
        for who in school.room.participants.values():
            in_book = (
                {order.id for order in school.book() if who.is_bank(order.by)} if ticks % 50 == 0 else ()
            )
            assert not who.is_one_of_many or set(in_book) <= set(who.orders.ids)
    raise AssertionError(f"The clock is stuck at {school.room.now % DAY}.")
