from playwright.sync_api import expect


def test_a_point_of_the_curve_shows_its_placement_and_who_stays_confused(app):
    app.load(text="a -- b -- c -- d -- e; b -- f", budget="2", forbid=["a"])
    expect(app.page.locator("#quantity")).to_have_text("Least radius for 2 landmarks")
    expect(app.bounds).to_have_text("0")
    app.button("landmarks 1: within 2").click()
    expect(app.bounds).to_have_text("2")
    expect(app.marked("landmark")).to_have_count(1)
    app.settled().vertex("a").hover()
    expect(app.marked("lit")).to_have_count(1)
    expect(app.page.get_by_test_id("lookalikes")).to_contain_text("a reads like")
    link = app.share()
    app.open().page.goto(link)
    expect(app.bounds).to_have_text("2")


def test_a_pasted_column_of_candidates_gives_sites(app):
    app.open("P7").page.get_by_text("Constraints and costs").click()
    field = app.page.get_by_label("Candidates")
    field.evaluate(
        """(field) => {
          const clipboardData = new DataTransfer();
          clipboardData.setData("text/plain", "3\\t0.5\\r\\n4\\t0.7\\r\\n");
          field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
        }"""
    )
    expect(field).to_have_value("3, 4")
    expect(app.resolving_set).to_have_text("3, 4")
    rows = app.settled().export("Sites", "CSV").decode("utf-8-sig").splitlines()
    assert [row.split(",")[0] for row in rows] == ["vertex", "3", "4"]


def test_maxsat_is_fetched_only_for_a_question_that_it_suits(app):
    fetched = []
    app.page.context.on("request", lambda request: fetched.append(request.url))
    app.open("Q4")
    expect(app.dimension).to_have_text("4")
    assert not [url for url in fetched if "python_sat" in url]
    app.load(text="grid(8,8)", variant="locating-dominating")
    expect(app.page.locator("#proof")).to_have_text("proven by a MaxSAT solver")
    assert [url for url in fetched if "python_sat" in url]
