"""Lessons on how oil and gas move through Alberta's pipelines, and what that does to prices.

Start with the notebooks: `pipelesson open` shows the first. This package is what they lean on.

To model a pipe of your own, give the equations named arguments in SI:

>>> from pipelesson import units
>>> from pipelesson.physics import liquid
>>> drop = liquid.pressure_drop(
...     flow=1.38, diameter=0.914, length=100e3, density=920, viscosity=0.012, roughness=46e-6
... )
>>> round(drop / units.MPa, 1)
3.8

In a notebook, `liquid.pressure_drop??` shows how any of them works.

    physics, economics, units   the equations: read these first
    widgets                     `explore`, which puts sliders on your own plot, and `exercise`
    files                       readers for line lists, routes and class lists
    articles                    the worked cases' inputs
    explore, exercises          how a figure is drawn, and how an answer is checked

Beside it, `pipelesson_course` has each lesson's questions and ready-made figures, and
`pipelesson_classroom` has the commands.
"""
