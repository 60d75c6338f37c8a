import re
from html.parser import HTMLParser

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.dealing import pin
from problems import bank, limits
from problems.display import charts, check, html, mathml, text
from tests.problems.display.samples import GIVENS, STEPS, drawn, wall

PROSE = {"p", "em", "strong", "code", "pre", "a", "span", "ul", "li", "hr", "br", "blockquote"}


def elements(markup):
    found = []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: found.append((tag, dict(attributes)))
    parser.feed(markup)
    return found


def assert_inert(markup):
    for tag, attributes in elements(markup):
        assert tag not in ("script", "style", "img", "image", "iframe", "foreignobject", "use")
        assert not [name for name in attributes if name.startswith("on") or name == "style"]
        assert not attributes.get("href", "").lower().startswith(("javascript:", "data:"))


def test_a_statement_shows_each_given_and_leaves_the_braces_of_tex_alone():
    variant = wall(statement="A wall **{t}** thick, $T_{k}$ = {T_2}, on {side}.")
    shown = html.statement(variant)
    assert "<strong>20\u00a0cm</strong>" in shown
    assert "<msub><mi>T</mi><mi>k</mi></msub>" in shown
    assert "−2\u00a0°C, on the <em>cold</em> side." in shown
    assert text.statement(variant) == "A wall 20 cm thick, T_k = -2 °C, on the cold side."


def test_variants_of_one_template_show_their_own_values():
    first = wall(statement="{t}")
    second = pin(first.template, givens={"t": 12.5})
    assert [html.statement(each) for each in (first, second)] == [
        "<p>20\u00a0cm</p>",
        "<p>12.5\u00a0cm</p>",
    ]


def test_two_prices_do_not_open_mathematics():
    money = {"a": {"unit": "USD", "default": 5}, "b": {"unit": "USD/kWh", "default": 0.1}}
    variant = wall(statement="({a})({b})", hint="{a},{b}", givens=GIVENS | money)
    assert html.statement(variant) == "<p>($5)($0.10/kWh)</p>"
    assert text.hint(variant) == "$5,$0.10/kWh"


def test_printed_properties_show_their_state_and_the_digits_that_the_key_uses():
    variant = pin(bank.load("plate-high-altitude"), print_properties=True)
    ((name, table),) = variant.printed.items()
    shown = text.statement(variant)
    assert f"air at {table['at'] - 273.15:.0f} °C and {table['pressure'] / 1000:g} kPa" in shown
    assert f"{variant.values[f'{name}.k']!r} W/(m·K)" in shown
    assert "<caption>Properties of air at" in html.statement(variant)


def test_a_label_has_its_values_or_else_is_the_symbol():
    steps = STEPS | {"Q": {"unit": "W/m^2", "value": "q", "points": 1, "label": "Through {t}"}}
    variant = wall(steps=steps)
    bare, worded = (html.label(variant, field) for field in variant.template.fields)
    assert "<mi>q</mi>" in bare
    assert worded == "Through 20\u00a0cm"


@pytest.mark.parametrize(
    "source",
    [
        "<script>alert(1)</script> <b onclick=x>b</b>",
        "[a](javascript:alert(1)) <javascript:alert(1)>",
        "![a](https://example.org/a.png)",
        r"$\text{<script>alert(1)</script>}$ $\text{&#x3C;img src=x onerror=y&#x3E;}$",
        r"$\href{javascript:alert(1)}{x}$ $\style{color:red}{x}$",
        r'$\color{red" onload="x}x$ $\hspace{1em" onload="x}$',
        "| a |\n|--:|\n| 1 |",
        '[a](https://example.org "{side}") [b]({side})',
    ],
)
def test_an_authors_text_cannot_add_script_style_or_images(source):
    shown = html.statement(wall(statement=source))
    assert shown
    assert_inert(shown)


PIECES = r"""$ $$ \frac \text{ \left( \right) \begin{cases} \end{cases} \sqrt[ \mathrm \over { } ^ _
& \\ < > ' % x 2 &#x3C; &#xD800; script [ ]( ) * ` \operatorname{a} \not \hat""".split()  # noqa: SIM905


@given(st.lists(st.sampled_from([*PIECES, " ", "\n"]), max_size=14).map("".join))
def test_any_text_gives_only_prose_and_mathematics(source):
    for shown in (html.markdown(source), html.math(source)):
        assert {tag for tag, _ in elements(shown)} <= {*PROSE, "ol", "math", *mathml.TAGS}


@pytest.mark.parametrize(
    ("tex", "cause"),
    [
        (r"\frac{a}", "lacks an argument"),
        (r"x^{2", "do not pair up"),
        (r"\degre <C", r"\degre is not a command"),
        (r"\def\a{\a\a}\a", r"\def is not allowed"),
        ("{" * 40 + "x" + "}" * 40, "nest at most"),
        (r"\sqrt" * 700 + " x", "nest"),
        ("x" * (limits.TEX_CHARACTERS + 1), "at most"),
    ],
    ids=lambda each: each[:20],
)
def test_bad_tex_is_shown_as_text_and_reported(tex, cause):
    assert html.math(tex) == f'<code class="tex">{tex.replace("<", "&lt;")}</code>'
    (fault,) = check(wall(hint=f"${tex}$").template)
    assert fault.startswith("hint: ")
    assert cause in fault


def test_a_percent_sign_does_not_swallow_the_rest_of_a_formula():
    assert "<mi>y</mi>" in html.math("5% + y")


def test_an_overlong_text_is_shown_unparsed_and_reported():
    variant = wall(hint="*<a>* " * limits.MARKDOWN_CHARACTERS)
    assert html.hint(variant).startswith("<p>*&lt;a&gt;* ")
    assert "at most" in check(variant.template)[0]


def test_a_long_option_repeated_cannot_inflate_a_page():
    givens = GIVENS | {"side": {"default": "a", "options": {"a": "x" * 4000, "b": "y"}}}
    variant = wall(statement="{side} " * 1000, givens=givens)
    assert len(html.statement(variant)) < limits.MARKDOWN_CHARACTERS + limits.FILLED_CHARACTERS
    assert "the values put into a text" in check(variant.template)[0]


def test_a_figure_shows_its_values_and_only_the_chosen_option():
    variant = drawn(
        '<text data-when="side=cold">{t} on {side}</text><text data-when="side=warm">warm</text>',
        alt='A "wall" {t} thick',
    )
    shown = html.figure(variant)
    assert "<text>20\u00a0cm on the cold side</text></svg>" in shown
    assert dict(elements(shown))["svg"]["aria-label"] == 'A "wall" 20 cm thick'
    assert check(variant.template) == []


def test_two_copies_of_a_figure_share_no_id():
    variant = drawn('<marker id="tip"><path d="M0 0"/></marker><path marker-end="url(#tip)"/>')
    ids = []
    for shown in (html.figure(variant), html.figure(variant)):
        ids += re.findall(' id="(.*?)"', shown)
        assert f'marker-end="url(#{ids[-1]})"' in shown
    assert len(set(ids)) == 2


@pytest.mark.parametrize(
    ("inside", "cause"),
    [
        ("<script>alert(1)</script>", "<script> is not allowed"),
        ("<foreignObject/>", "<foreignObject> is not allowed"),
        ("<style>p{}</style>", "<style> is not allowed"),
        ('<rect onload="alert(1)"/>', "onload is not allowed"),
        ('<rect style="position:fixed"/>', "position is not allowed"),
        ('<pattern xmlns:l="http://www.w3.org/1999/xlink" l:href="a.svg"/>', "href is not allowed"),
        ('<rect fill="url(https://example.org/a)"/>', "fill may not be"),
        ('<rect fill="URL(a.svg#b)"/>', "fill may not be"),
        ('<rect x="{t}"/>', "x may not be"),
        ('<rect fill="url(#nowhere)"/>', "nothing has the id"),
        ('<marker id="a"><path marker-end="url(#a)"/></marker>', "in or around a marker"),
        ('<g marker-end="url(#a)"><marker id="a"/></g>', "in or around a marker"),
        (f"<marker>{'<g/>' * 20}</marker>", "may hold at most"),
        ("<g>" * 20 + "</g>" * 20, "nest at most"),
        ("<g/>" * limits.FIGURE_ELEMENTS, "at most"),
        ("<g>", "not well-formed"),
        ('<g data-when="side=hot"/>', "names no option"),
    ],
    ids=lambda each: each[:24],
)
def test_what_a_figure_may_not_hold_is_left_out_and_reported(inside, cause):
    variant = drawn(f'<rect width="5"/>{inside}')
    shown = html.figure(variant)
    assert_inert(shown)
    assert "url(" not in shown.lower()
    assert [fault for fault in check(variant.template) if cause in fault]


def test_a_figure_with_entities_is_replaced_by_its_description():
    svg = '<!DOCTYPE svg [<!ENTITY a "b">]><svg viewBox="0 0 9 9"><text>&a;</text></svg>'
    variant = wall(figure={"svg": svg, "alt": "A <wall>"})
    assert html.figure(variant) == '<figure class="picture"><p>A &lt;wall&gt;</p></figure>'
    assert "DOCTYPE" in check(variant.template)[0]


def test_a_chart_keeps_labels_as_text_and_describes_its_data():
    shown = charts.bar_chart(["<script>$x_1$", "π omitted"], [14, 3], title="Mistakes")
    assert_inert(shown)
    assert "&lt;script&gt;$x_1$</text>" in shown
    assert (
        dict(elements(shown))["svg"]["aria-label"] == "Mistakes. <script>$x_1$: 14; π omitted: 3."
    )


@pytest.mark.parametrize(
    ("edges", "counts", "said"),
    [([], [], "No data"), ([5, 5], [9], "5 to 5: 9"), ([1, 10, 100], [0, 4], "10 to 100: 4")],
)
def test_a_histogram_copes_with_no_data_and_with_no_spread(edges, counts, said):
    assert said in charts.histogram(edges, counts, title="Spread", log=True)


def test_a_printed_saturation_temperature_has_only_its_own_digits():
    variant = pin(bank.load("propane-tank"), print_properties=True)
    assert re.search(r"231\.04\sK", html.statement(variant))
