"""A real host on a thread of its own, and a real Chromium, for the tests of the students' page."""

import asyncio
import os
import shutil
import threading

from skontro.core.files.samples import open_day
from skontro.core.market.moment import SECOND
from skontro.tui.classroom.host import Host
from skontro.tui.classroom.hosted import host_day
from skontro.tui.text.words import Words

NAME = "class.test"
"""Under a name, plain HTTP is no secure context, just as on a classroom's network."""
PHONE = {"width": 360, "height": 740}
CHROMIUMS = ("chromium", "chromium-browser", "google-chrome", "chrome")
FLAGS = [
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"),
    *("--disable-component-update", "--disable-sync", "--no-proxy-server"),
    f"--host-resolver-rules=MAP {NAME} 127.0.0.1, MAP * ~NOTFOUND",
]


def find_chromium():
    return os.environ.get("SKONTRO_CHROMIUM") or next(filter(None, map(shutil.which, CHROMIUMS)), None)


def launch(playwright):
    return playwright.chromium.launch(executable_path=find_chromium(), args=FLAGS)


def pass_time(hosted, until, most=30_000):
    """A second of the day at a time. No real time passes, so no deadline runs out."""
    timeline = hosted.classroom.timeline
    for _ in range(most):
        if until():
            return
        timeline.advance(timeline.room.now + SECOND)
        hosted.tick(0)
    raise AssertionError("It did not come about.")


class Class:
    """Its clock moves only when a test moves it."""

    def __init__(self, day, port=0):
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()
        self.hosted = host_day(*open_day(day))
        self.hosted.start_without_instructor()
        self.classroom = self.hosted.classroom
        self.host = Host(self.hosted, Words("en"))
        self.host._names.add(NAME)
        self.host.listen("127.0.0.1", port)
        self._wait_for(self.host.open())
        self.link = f"http://{NAME}:{self.host.port}/#{self.classroom.roster.code}"

    @property
    def room(self):
        return self.classroom.timeline.room

    def do(self, action, *values):
        async def on_the_hosts_thread():
            return action(*values)

        return self._wait_for(on_the_hosts_thread())

    def student(self, name):
        return next(each for each in self.classroom.roster.students.values() if each.name == name)

    def seat(self, name, seat, *symbols):
        self.do(self.classroom.seat, self.student(name), seat, symbols)

    def order_ids(self, name):
        return self.do(lambda: self.room.participants[self.student(name).bank].orders.ids)

    def pass_time(self, until):
        self.do(pass_time, self.hosted, until)

    def until_due(self, name):
        bank = self.student(name).bank
        self.pass_time(lambda: (duty := self.room.duty(bank)) and duty.due <= self.room.now)
        return self.do(self.room.duty, bank).command

    def ask(self, poll):
        self.do(setattr, self.hosted, "poll", poll)

    def close(self):
        """Without a farewell to the pages."""

        async def end():
            self.host.close()
            await asyncio.gather(*asyncio.all_tasks() - {asyncio.current_task()}, return_exceptions=True)

        if not self._loop.is_closed():
            self._wait_for(end())
            self._loop.call_soon_threadsafe(self._loop.stop)
            self._thread.join()
            self._loop.close()

    def _wait_for(self, coroutine):
        return asyncio.run_coroutine_threadsafe(coroutine, self._loop).result(60)


def join(page, link, name):
    page.goto(link)
    page.locator("input.name").fill(name)
    page.keyboard.press("Enter")
    page.locator("main.floor").wait_for()
    return page
