"""Specs that several live tests share."""

LEVEL = """
properties: {holds: G a}
atoms: {a: {topic: x, when: data}}
"""

PULSE = """
properties: {calm: G !w}
atoms: {w: {topic: x, kind: pulse, when: data}}
"""


def switched(a="", step="{trigger: choice}"):
    """The newest message on `choice` decides which sensor the next step needs: true is `left`."""
    return f"""
properties: {{follows: G((choice -> X a) & (!choice -> X b))}}
budget: 1
window: 1
step: {step}
sensors: {{left: {{atoms: [a], cost: 1}}, right: {{atoms: [b], cost: 1}}}}
atoms:
  choice: {{topic: choice, when: data}}
  a: {{topic: left, when: data, {a}}}
  b: {{topic: right, when: data}}
"""
