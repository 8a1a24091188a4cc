"""OCR files with alternatives, styles, boxes for characters, and words that have no box."""

import random
from html import escape
from pathlib import Path

import pytest

from junker_tables.scan.model import Rows, Word
from junker_tables.scan.read.ocr import hocr, xml_formats
from support import rows_of

HOCR = "<html><div class='ocr_page'>{}</div></html>"
ALTO = (
    "<alto><Styles><TextStyle ID='up' FONTSTYLE='bold superscript'/></Styles><Page>{}</Page></alto>"
)
PAGE = "<PcGts><Page><TextRegion>{}</TextRegion></Page></PcGts>"
DJVU = "<DjVuXML><OBJECT><HIDDENTEXT>{}</HIDDENTEXT></OBJECT></DjVuXML>"


def letters(word):
    return [
        Word(escape(c), word.left + 11 * i, word.top, word.left + 11 * i + 11, word.bottom)
        for i, c in enumerate(word.text)
    ]


def bbox(word):
    return " ".join(map(str, word[1:]))


def in_hocr(word, inner):
    return f"<span class='ocrx_word' title='bbox {bbox(word)}'>{inner}</span>"


def choices(kind):
    choice = "\n <span class='ocrx_cinfo' id='choice_1_1_1' title='x_confs 6'>7</span>"
    return f"\n <span class='ocrx_cinfo' id='{kind}_1_1_1'>{choice * 2}</span>"


def alternatives(best, other):
    return f"<span class='alternatives'><ins class='alt'>{best}</ins><del>{other}</del></span>"


def boxed_letters(word, after=""):
    form = "\n <span class='ocrx_cinfo' title='x_bboxes {}; x_conf 99'>{}</span>"
    return "".join(form.format(bbox(letter), letter.text) + after for letter in letters(word))


def alto_box(word):
    width = word.right - word.left
    return f"HPOS='{word.left}' VPOS='{word.top}' WIDTH='{width}' HEIGHT='{word.height}'"


def in_alto(word, more="", inner=""):
    return f"<String CONTENT='{word.text}' {alto_box(word)} {more}>{inner}</String>"


def coords(word):
    return f"<Coords points='{word.left},{word.top} {word.right},{word.bottom}'/>"


def equiv(text, index=0):
    return f"<TextEquiv index='{index}'><Unicode>{text}</Unicode></TextEquiv>"


def in_page(word, inner="", tag="Word", more=""):
    return f"<{tag} {more}>{coords(word)}{inner}{equiv(word.text)}</{tag}>"


def in_djvu(word, tag="CHARACTER"):
    return f"<{tag} coords='{word.left},{word.bottom},{word.right},{word.top}'>{word.text}</{tag}>"


def seven(word):
    return word._replace(text="7")


HOCR_LINE = HOCR, "<span class='ocr_line' title='bbox 0 0 9 9'>{}</span>"
ALTO_LINE, PAGE_LINE = ((form, "<TextLine>{}</TextLine>") for form in (ALTO, PAGE))
DJVU_LINE = DJVU, "<LINE>{}</LINE>"
DIALECTS = {
    "alternative texts": (*HOCR_LINE, lambda w: in_hocr(w, alternatives(w.text, "7"))),
    "alternative words": (*HOCR_LINE, lambda w: alternatives(in_hocr(w, w.text), in_hocr(w, "7"))),
    "lstm_choice_mode=1": (
        *HOCR_LINE,
        lambda w: in_hocr(w, f"{w.text}\n <span class='ocr_symbol'>{choices('timestep')}</span>"),
    ),
    "lstm_choice_mode=2": (*HOCR_LINE, lambda w: in_hocr(w, w.text + choices("lstm_choices"))),
    "hocr_char_boxes": (
        *HOCR_LINE,
        lambda w: in_hocr(w, boxed_letters(w, choices("lstm_choices"))),
    ),
    "hocr by character": (
        *HOCR_LINE,
        lambda w: f"<span class='ocrx_word'>{boxed_letters(w)}</span>",
    ),
    "struck hocr": (*HOCR_LINE, lambda w: in_hocr(w, f"<s>7</s>{w.text}")),
    "alto alternatives": (*ALTO_LINE, lambda w: in_alto(w, inner="<ALTERNATIVE>7</ALTERNATIVE>")),
    "alto glyphs": (
        *ALTO_LINE,
        lambda w: "<String>{}</String>".format(
            "".join(
                f"<Glyph CONTENT='{c.text}' {alto_box(c)}><Variant CONTENT='7'/></Glyph>"
                for c in letters(w)
            )
        ),
    ),
    "struck alto": (*ALTO_LINE, lambda w: in_alto(seven(w), "STYLE='strikethrough'") + in_alto(w)),
    "page alternatives": (*PAGE_LINE, lambda w: in_page(w, equiv("7", 1))),
    "page glyphs": (
        *PAGE_LINE,
        lambda w: f"<Word>{''.join(in_page(c, tag='Glyph') for c in letters(w))}</Word>",
    ),
    "struck page": (
        *PAGE_LINE,
        lambda w: in_page(seven(w), "<TextStyle strikethrough='true'/>") + in_page(w),
    ),
    "djvu words of characters": (
        *DJVU_LINE,
        lambda w: "<WORD>{}</WORD>".format("\n ".join(map(in_djvu, letters(w)))),
    ),
    "djvu characters": (*DJVU_LINE, lambda w: "".join(map(in_djvu, letters(w)))),
    "djvu lines": (DJVU, "<PARAGRAPH>{}</PARAGRAPH>", lambda w: in_djvu(w, "LINE")),
}


def table(cli, rng, zero=""):
    """Its lines of words, with one wrong entry; and the verdict that they should get."""
    number = rng.choice([36, 38, 48])
    rows = rows_of(cli, number)
    i, j = (rng.randrange(1, len(rows)) for _ in range(2))
    rows[i][j] = "97"
    lines = [
        [
            Word(
                text,
                300 * j + 150 - 5.5 * len(text),
                50 * i,
                300 * j + 150 + 5.5 * len(text),
                50 * i + 20,
            )
            for j, text in enumerate(zero if text == "0" else text for text in row)
            if text
        ]
        for i, row in enumerate(rows)
    ]
    return lines, (number, [(i, j)])


def verdict(cli, text):
    Path("scan").write_text(text)
    (result,) = cli("diff", "scan", "--format", "json").facts(1)["tables"]
    return result["number"], [(cell["row"], cell["column"]) for cell in result["cells"]]


@pytest.mark.parametrize("dialect", DIALECTS)
def test_only_the_wrong_entry_differs(cli, dialect):
    document, line, write = DIALECTS[dialect]
    lines, expected = table(cli, random.Random(dialect))
    text = document.format("".join(line.format("".join(map(write, words))) for words in lines))
    assert verdict(cli, text) == expected


BOXLESS = {
    "alto": (ALTO, "<TextLine {}>{}</TextLine>", alto_box, in_alto, "<String CONTENT='{}'/>"),
    "page": (PAGE, "<TextLine>{}{}</TextLine>", coords, in_page, f"<Word>{equiv('{}')}</Word>"),
    "baseline": (
        PAGE,
        "<TextLine>{}{}</TextLine>",
        lambda w: f"<Baseline points='{w.left},{w.bottom} {w.right},{w.bottom}'/>",
        in_page,
        f"<Word><Coords points='0,0 0,0'/>{equiv('{}')}</Word>",
    ),
    "hocr": (
        HOCR,
        "<span class='ocr_line' title='bbox {}'>{}</span>",
        bbox,
        lambda w: in_hocr(w, w.text),
        "<span class='ocrx_word'>{}</span>",
    ),
}


@pytest.mark.parametrize("kind", BOXLESS)
def test_a_word_without_a_box_is_placed_by_its_line(cli, kind):
    document, line, box, boxed, bare = BOXLESS[kind]
    rng, text = random.Random(kind), ""
    lines, expected = table(cli, rng, zero="0")
    for words in lines:
        lost = rng.choice(words)
        written = (bare.format(w.text) if w is lost else boxed(w) for w in words)
        text += line.format(box(words[0]._replace(right=words[-1].right)), "".join(written))
    assert verdict(cli, document.format(text)) == expected


BASE, SCRIPT, FAR = Word("1", 0, 10, 10, 30), Word("0", 11, 5, 18, 18), Word("2", 90, 5, 99, 18)


def read(text):
    (page,) = (hocr if hocr.recognises(text) else xml_formats).pages(text, "scan")
    return [word.text for word in page.parts[0].words], page.unused


def test_what_is_left_out_is_listed():
    bare = "<TextLine><String CONTENT='4'/><String CONTENT='-1' HPOS='x'/></TextLine>"
    struck = in_alto(FAR, "STYLE='bold strikethrough'")
    assert read(ALTO.format(in_alto(BASE) + struck + bare)) == (
        ["1"],
        ["2 words have no position: '4', '-1'", "1 word is struck out: '2'"],
    )


@pytest.mark.parametrize(
    "text",
    [
        PAGE.format(f"<TextLine><Word>{equiv('1')}</Word></TextLine>"),
        DJVU.format("<LINE><WORD>1</WORD></LINE>"),
    ],
)
def test_a_file_without_any_position_is_refused(cli, text):
    Path("scan").write_text(text)
    assert cli("diff", "scan").refused("position")


def test_raised_and_lowered_words():
    up = "STYLEREFS='up'"
    assert read(ALTO.format(in_alto(BASE) + in_alto(SCRIPT, up) + in_alto(FAR, up))) == (
        ["1^{0}", "^{2}"],
        [],
    )
    words = in_page(BASE) + in_page(SCRIPT, "<TextStyle subscript='true' superscript='false'/>")
    assert read(PAGE.format(f"<TextLine>{words}</TextLine>")) == (["1_{0}"], [])
    words = f"{in_hocr(BASE, '1')}<sup>{in_hocr(SCRIPT, '0')}</sup>"
    assert read(HOCR.format(words)) == (["1^{0}"], [])


def test_styles_as_transkribus_writes_them():
    custom = (
        "custom='readingOrder {index:0;} textStyle {offset:1; length:1;superscript:true;} "
        "textStyle {offset:3; length:1;strikethrough:true;}'"
    )
    words = in_page(BASE._replace(text="10")) + in_page(FAR._replace(text="72"))
    line = in_page(Word("10 72", 0, 0, 99, 30), words, "TextLine", custom)
    assert read(PAGE.format(line)) == (["1^{0}", "2"], ["1 word is struck out: '7'"])


def test_the_words_of_a_marked_cell_need_no_box():
    cell = f"<TableCell row='0' col='1'><TextLine><Word>{equiv('-4')}</Word></TextLine></TableCell>"
    (page,) = xml_formats.pages(PAGE.format(f"<TableRegion>{cell}</TableRegion>"), "scan")
    assert [part.rows for part in page.parts if isinstance(part, Rows)] == [[["", "-4"]]]
