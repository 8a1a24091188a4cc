"""Which packages a piece of LaTeX needs."""

import re

from junker_tables.notation.user_symbols import LATEX_COMMANDS

# amssymb stops the run after unicode-math and in acmart, so only a caption may ask for it.
_COMMANDS = {
    "amsmath": """
        binom boldsymbol boxed cfrac dbinom ddddot dddot dfrac dotsb dotsc dotsi dotsm dotso eqref
        genfrac hdots idotsint iiiint iiint iint impliedby implies injlim lvert lVert mod mspace
        nobreakdash operatorname overleftrightarrow overset pmb pod projlim rVert rvert sideset
        substack tbinom text tfrac underleftarrow underrightarrow underset varDelta varGamma
        varinjlim varLambda varliminf varlimsup varOmega varPhi varPi varprojlim varPsi varSigma
        varTheta varUpsilon varXi xleftarrow xrightarrow""",
    "amsfonts": """
        Box checkmark circledR dasharrow dashleftarrow dashrightarrow Diamond Join leadsto lhd
        llcorner lozenge lrcorner maltese mathbb mathfrak mho rhd rightsquigarrow sqsubset sqsupset
        square trianglelefteq trianglerighteq ulcorner unlhd unrhd urcorner vartriangleleft
        vartriangleright yen""",
    "amssymb": """
        approxeq backepsilon backprime backsim backsimeq barwedge Bbbk because beth between bigstar
        blacklozenge blacksquare blacktriangle blacktriangledown blacktriangleleft
        blacktriangleright boxdot boxminus boxplus boxtimes Bumpeq bumpeq Cap centerdot circeq
        circlearrowleft circlearrowright circledast circledcirc circleddash circledS complement Cup
        curlyeqprec curlyeqsucc curlyvee curlywedge curvearrowleft curvearrowright daleth diagdown
        diagup digamma divideontimes Doteq doteqdot dotplus doublebarwedge doublecap doublecup
        downdownarrows downharpoonleft downharpoonright eqcirc eqsim eqslantgtr eqslantless eth
        fallingdotseq Finv Game geqq geqslant ggg gggtr gimel gnapprox gneq gneqq gnsim gtrapprox
        gtrdot gtreqless gtreqqless gtrless gtrsim gvertneqq hslash intercal leftarrowtail
        leftleftarrows leftrightarrows leftrightharpoons leftrightsquigarrow leftthreetimes leqq
        leqslant lessapprox lessdot lesseqgtr lesseqqgtr lessgtr lesssim Lleftarrow lll llless
        lnapprox lneq lneqq lnsim looparrowleft looparrowright Lsh ltimes lvertneqq measuredangle
        multimap ncong nexists ngeq ngeqq ngeqslant ngtr nLeftarrow nleftarrow nleftrightarrow
        nLeftrightarrow nleq nleqq nleqslant nless nmid nparallel nprec npreceq nrightarrow
        nRightarrow nshortmid nshortparallel nsim nsubseteq nsubseteqq nsucc nsucceq nsupseteq
        nsupseteqq ntriangleleft ntrianglelefteq ntriangleright ntrianglerighteq nvdash nVdash
        nvDash nVDash pitchfork precapprox preccurlyeq precnapprox precneqq precnsim precsim
        restriction rightarrowtail rightleftarrows rightrightarrows rightthreetimes risingdotseq
        Rrightarrow Rsh rtimes shortmid shortparallel smallfrown smallsetminus smallsmile
        sphericalangle Subset subseteqq subsetneq subsetneqq succapprox succcurlyeq succnapprox
        succneqq succnsim succsim Supset supseteqq supsetneq supsetneqq therefore thickapprox
        thicksim triangledown triangleq twoheadleftarrow twoheadrightarrow upharpoonleft
        upharpoonright upuparrows varkappa varnothing varpropto varsubsetneq varsubsetneqq
        varsupsetneq varsupsetneqq vartriangle Vdash vDash veebar Vvdash""",
    "booktabs": "toprule",
    "longtable": "longtable",
    "graphicx": "rotatebox sideways",  # the last is one of our environments
}
_PACKAGES = {name: frozenset(commands.split()) for name, commands in _COMMANDS.items()}
# A paper may have these from other packages, so only a document of our own loads them.
_TYPEFACES = {"mathscr": "mathrsfs", "bm": "bm"}


def packages_for(latex: str) -> list[str]:
    r"""The packages that define the commands in a piece of LaTeX.

    >>> packages_for(r"$\lambda\trianglelefteq\mu$, \tfrac12")
    ['amsmath', 'amsfonts']
    """
    used = set(_commands_in(latex))
    return [name for name, commands in _PACKAGES.items() if not used.isdisjoint(commands)]


def typeface_packages(latex: str) -> list[str]:
    """The packages of typefaces that a complete document must load for a piece of LaTeX."""
    return [package for command, package in _TYPEFACES.items() if command in _commands_in(latex)]


def undefined_in(latex: str) -> list[str]:
    r"""The commands in an author's symbols that a complete document is not known to define.

    >>> undefined_in(r"\mathscr{E} \mathbb{\elem} \sigma")
    ['\\elem']
    """
    known = LATEX_COMMANDS.union(_TYPEFACES, *_PACKAGES.values())
    return [f"\\{command}" for command in _commands_in(latex) if command not in known]


def _commands_in(latex: str) -> list[str]:
    return list(dict.fromkeys(re.findall(r"\\([a-zA-Z]+)", latex)))
