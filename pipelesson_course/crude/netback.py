"""P1's netback: where a barrel's price goes, and the surface over price and transport cost."""

import numpy as np

from pipelesson.articles import p1
from pipelesson.economics import netback
from pipelesson.explore import style
from pipelesson.explore.controls import Slider
from pipelesson.explore.figure import Axes, Readout, figure
from pipelesson_course.crude.hydraulics import PERCENT
from pipelesson_course.own_pipe import ExampleOnly, OwnPipe

_EAST, _WEST, _DILUENT = p1.ENBRIDGE, p1.TRANS_MOUNTAIN, p1.DILUENT
_LEVELS = np.arange(-20, 101, 20)
# Colour and strength of the bands between them: orange for a loss, and blue for a gain.
_BANDS = [(style.ORANGE, 0.5), (style.ORANGE, 0.22)]
_BANDS += [(style.BLUE, strength) for strength in (0.05, 0.15, 0.26, 0.37, 0.48, 0.6)]


@figure(
    alt="Two stacked bars split the price of a barrel of dilbit into transport, diluent and what "
    "is left for the bitumen. Trans Mountain costs more but still leaves more.",
    height=230,
)
def barrel_split(axes: Axes) -> None:
    share = _DILUENT["diluent_fraction"]
    names, starts = ["Enbridge,\nto Chicago", "Trans Mountain,\nto the Pacific"], np.zeros(2)
    kept = [(1 - share) * float(netback.bitumen(**each, **_DILUENT)) for each in (_EAST, _WEST)]
    for label, widths, colour in (
        (f"Left for {1 - share:g} bbl of bitumen", kept, style.SKY),
        (f"{share:g} bbl of diluent", [share * _DILUENT["diluent_price"]] * 2, style.GREY),
        ("Transport", [_EAST["transport"], _WEST["transport"]], style.GOLD),
    ):
        axes.barh(names, widths, 0.65, starts, color=colour, alpha=0.5, ec="white", label=label)
        for row, width in enumerate(widths):
            axes.text(starts[row] + width / 2, row, f"{width:.2f}", ha="center", va="center")
        starts = starts + widths
    axes.set(title="Half a barrel's price is spent before the producer sees it", xlim=(0, 65))
    axes.set_xlabel("USD per barrel of dilbit")
    axes.invert_yaxis()
    axes.grid(False)


def _dollars(label: str, start: float, low: float, high: float, step: float = 0.25) -> Slider:
    return Slider(low, high, step, start=start, label=label, unit="USD/bbl")


@figure(
    name="netback",
    title="Bitumen netback",
    about="What a barrel of bitumen earns after transport and diluent, by two corridors.",
    alt="Bitumen netback as coloured bands over destination price and transport cost. A heavy line "
    "marks zero netback, and two markers show the Enbridge and Trans Mountain corridors.",
    controls={
        "chicago_price": _dollars("Chicago price", _EAST["price"], 15, 90),
        "enbridge_transport": _dollars("Enbridge", _EAST["transport"], 3, 18),
        "pacific_price": _dollars("Pacific price", _WEST["price"], 15, 90),
        "trans_mountain_transport": _dollars("Trans Mountain", _WEST["transport"], 3, 18),
        "diluent_price": _dollars("Diluent price", _DILUENT["diluent_price"], 10, 110, 1),
        "diluent_fraction": Slider(
            0, 40, 1, start=_DILUENT["diluent_fraction"], label="Diluent share", unit=PERCENT
        ),
    },
    presets={
        "The corridors tie": ExampleOnly(pacific_price=60.75),
        "Dear diluent": {"diluent_price": 100},
        "Price crash": {"chicago_price": 20, "pacific_price": 26},
    },
    height=340,
    session=OwnPipe,
)
def netback_surface(
    axes: Axes,
    *,
    chicago_price: float,
    enbridge_transport: float,
    pacific_price: float,
    trans_mountain_transport: float,
    **diluent: float,
) -> Readout:
    prices = np.array([chicago_price, pacific_price])
    costs = np.array([enbridge_transport, trans_mountain_transport])
    east, west = np.asarray(netback.bitumen(price=prices, transport=costs, **diluent))
    # Netback is linear in both axes, so each contour is a straight line between two prices.
    transport = np.array([0.0, 20.0])
    levels = np.array([-500, *_LEVELS, 500, 0, east])[:, np.newaxis]
    *edges, zero, tie = np.asarray(
        netback.break_even_price(transport=transport, netback=levels, **diluent)
    )
    for left, right, (colour, strength) in zip(edges, edges[1:], _BANDS, strict=False):
        axes.fill([*left, *right[::-1]], [0, 20, 20, 0], facecolor=colour, alpha=strength)
    for level, edge in zip(_LEVELS, edges[1:], strict=False):
        if 14 < (price := np.interp(18.5, transport, edge)) < 89:
            text = f"{level}".replace("-", "−")
            axes.annotate(text, (price, 18.5), (5, 0), textcoords="offset points", va="center")
    axes.plot(zero, transport, color=style.INK, label="Zero netback")
    axes.plot(tie, transport, ":", color=style.INK, linewidth=1.5, label="Equal to Enbridge")
    for price, cost, look in (
        (prices[0], costs[0], {"label": "Enbridge", "color": style.BLUE, "markersize": 12}),
        (prices[1], costs[1], {"label": "Trans Mountain", "color": style.ORANGE, "marker": "D"}),
    ):
        axes.plot(price, cost, gid="ghost", **style.DOT | look)
    axes.set(title="Bitumen netback [USD/bbl]: right and down is better", ylim=transport)
    axes.set(xlabel="Dilbit price at the destination [USD/bbl]", xlim=(10, 92))
    axes.set_ylabel("Transport [USD/bbl]")
    axes.grid(False)

    lead = f"{'Trans Mountain' if west > east else 'Enbridge'}, by USD {abs(west - east):.2f}"
    return Readout(
        {
            "Enbridge": f"USD {east:.2f}/bbl",
            "Trans Mountain": f"USD {west:.2f}/bbl",
            "Better corridor": "neither" if abs(west - east) < 0.005 else lead,
        },
        "Below zero, the producer pays to be rid of the bitumen." if min(east, west) < 0 else "",
    )
