"""The report of `slots`, in a browser and on paper."""

import csv
import json
import unittest

from page import DESKTOP, MARKUP, PHONE, PageTest, browser, start_browser, values
from program import EXAMPLES

SEASON = EXAMPLES / "slots" / "season.yaml"
JULY = [f"--set={side}.dates={{from: 2027-07-05, to: 2027-07-11}}" for side in ("traffic", "departures")]


def setUpModule():
    start_browser()


class SlotsPage(PageTest):
    def page(self, width, *flags):
        answer = json.loads(self.arrivalsim("slots", SEASON, "--days", "7", "--out", "out", "--json", *flags))
        self.show(self.out / "report.html", width)
        return answer

    def test_shows_the_verdict_the_periods_and_the_requests(self):
        wishlist = SEASON.with_name("wishlist.csv")
        answer = self.page(DESKTOP, *JULY, "--wishlist", wishlist, "--max-mean-delay", "6min")
        for sentence in answer["verdict"]:
            self.assertIn(sentence, self.finding)
        for side in ("arrivals", "departures"):
            figures = [period[side] for period in answer["periods"]]
            chart = self.charts[f"{side}-by-period"]
            self.assert_close(values(chart, "as it stands"), [one["mean_delay"] / 60 for one in figures])
            self.assert_close(
                values(chart, "with the grants"), [one["after"]["mean_delay"] / 60 for one in figures]
            )
            self.assertEqual(values(chart, "limit, 6 min"), [6, 6])
            self.assertEqual(values(self.charts["spare-by-period"], side), [one["spare"] for one in figures])
        self.assertEqual(
            browser.texts("#requests tbody th:nth-child(3)"), [one["decision"] for one in answer["requests"]]
        )
        # At the width of a sheet of A4, the first section fits its 265 mm between the margins.
        browser.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": "print"})
        self.addCleanup(browser.driver.execute_cdp_cmd, "Emulation.setEmulatedMedia", {"media": ""})
        self.show(self.out / "report.html", 673)
        self.assertLess(
            browser.evaluate("return document.querySelector('#finding').getBoundingClientRect().bottom"), 1001
        )

    def test_a_failing_schedule_on_a_phone_with_ids_that_stay_text(self):
        with open(self.folder / "w.csv", "w", newline="") as file:
            csv.writer(file).writerows([("id", "arrival", "type"), (MARKUP, "10:10", "A320")])
        self.page(PHONE, *JULY, "--wishlist", "w.csv", "--max-mean-delay", "20s", "--retime", "0")
        self.assertIn("already breaks the limit", self.finding)
        self.assertEqual(browser.texts("#requests tbody th:first-child"), [MARKUP])
        self.assertIn("fails", browser.texts("#periods .refused"))

    def test_arrivals_alone_with_no_wish_list(self):
        self.page(PHONE, JULY[0], "--set", "departures=null", "--per", "24h")
        self.assertEqual(list(self.charts), ["arrivals-by-period", "spare-by-period"])


if __name__ == "__main__":
    unittest.main()
