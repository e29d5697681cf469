"""The report of `calibrate`, in a browser."""

import json
import unittest

from observations import ObservedTest
from page import DESKTOP, MARKUP, PHONE, PageTest, browser, start_browser, values


def setUpModule():
    start_browser()


class CalibrationPage(ObservedTest, PageTest):
    setUp = PageTest.setUp

    def page(self, width, *flags):
        validation = self.calibrate(*flags)
        self.show(self.folder / "fit/report.html", width)
        return validation

    def test_shows_the_verdict_and_both_scores_of_both_operations(self):
        self.observe(departures=True)
        validation = self.page(DESKTOP)
        self.assertEqual(browser.texts(".verdict"), [validation["verdict"]])
        means = browser.texts("#scores tbody tr:first-child td")
        for operation in ("arrivals", "departures"):
            scores = validation[operation]
            for side in (scores["held_out"], scores["fit"]):
                expected = [side["observed_mean"], side["known"]["mean"], side["blind"]["mean"]]
                self.assert_shows(" ".join(means.pop(0) for _ in expected), expected)
            for series in ("observed", "known", "blind"):
                for chart, rows in (("by-date", scores["by_date"]), ("by-hour", scores["by_hour"])):
                    self.assert_close(
                        values(self.charts[f"{operation}-{chart}"], series), [row[series] for row in rows]
                    )
                self.assert_close(
                    values(self.charts[f"{operation}-spread"], series)[:5],
                    [100 * share for share in scores["share_over_minutes"][series][:5]],
                )
        self.assert_saves_picture("arrivals-by-date")

    def test_two_thin_dates_show_their_warnings_and_a_name_stays_text(self):
        self.observe(dates=2, load=0.3)
        validation = self.page(PHONE, "--set", f"name={json.dumps(MARKUP)}")
        self.assertIsNone(validation["arrivals"]["held_out"]["known"]["daily_correlation"])
        self.assertGreaterEqual(len(validation["warnings"]), 2)
        for warning in validation["warnings"]:
            self.assertIn(warning[1:], self.finding)
        self.assertIn(MARKUP, browser.texts("h1")[0])

    def test_a_run_of_the_written_scenario_says_that_it_is_stretched(self):
        self.observe(dates=4)
        self.calibrate()
        stretch = self.simulate("fit/scenario.yaml")["conditions"]["mean_stretch"]
        self.show(self.out / "report.html", PHONE)
        self.assertIn(str(stretch), " ".join(browser.texts("section")))


if __name__ == "__main__":
    unittest.main()
