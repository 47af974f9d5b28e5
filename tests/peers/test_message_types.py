"""The built-in message types and the CDR reader, against rosbags' types and its CDR writer."""

import json
import random
import sqlite3
from contextlib import closing

import numpy
import pytest
from rosbags.interfaces import Nodetype
from rosbags.rosbag2 import Writer
from rosbags.typesys import Stores, get_typestore

STORE = get_typestore(Stores.ROS2_JAZZY)
NOT_BUILT_IN = ("actionlib_msgs", "rmw_dds_common", "type_description_interfaces")
TYPES = sorted(name for name in STORE.fielddefs if not name.startswith(NOT_BUILT_IN))
PLACEHOLDER = "structure_needs_at_least_one_member"
DTYPES = {"byte": "uint8", "char": "uint8"}


class Sample:
    """A random message, and comparisons that hold of each of its values and constants."""

    def __init__(self, name, generator):
        self.generator = generator
        self.facts = []
        self.message = self.compound(name, "")
        self.facts += [f"{key} == {json.dumps(v)}" for key, _, v in STORE.fielddefs[name][0]]

    def compound(self, name, prefix):
        fields = STORE.fielddefs[name][1]
        values = {f: 0 if f == PLACEHOLDER else self.value(d, prefix + f) for f, d in fields}
        return STORE.types[name](**values)

    def value(self, description, path):
        node, detail = description
        if node == Nodetype.NAME:
            return self.compound(detail, path + ".")
        if node == Nodetype.BASE:
            value = self.primitive(detail[0])
            self.facts.append(f"{path} == {json.dumps(value)}")
            return value
        element, size = detail
        count = size if node == Nodetype.ARRAY else min(size or 2, self.generator.randrange(3))
        self.facts.append(f"len({path}) == {count}")
        values = [self.value(element, f"{path}[{i}]") for i in range(count)]
        if element[0] == Nodetype.BASE and element[1][0] != "string":
            return numpy.array(values, dtype=DTYPES.get(element[1][0], element[1][0]))
        return values

    def primitive(self, kind):
        if kind == "string":
            return "x" * self.generator.randrange(9)
        if kind == "bool":
            return self.generator.random() < 0.5
        if kind.startswith("float"):
            return round(self.generator.uniform(-9, 9), 3)
        # rosbags takes a lone byte as signed, so these keep to what both readings share.
        limits = numpy.iinfo("int8" if kind in DTYPES else kind)
        return self.generator.randint(0 if kind in DTYPES else limits.min, limits.max)


@pytest.mark.parametrize("order", ["little", "big"])
@pytest.mark.parametrize("definitions", ["built in", "from the bag"])
def test_every_field_of_every_common_type(lookout, tmp_path, monkeypatch, order, definitions):
    monkeypatch.delenv("AMENT_PREFIX_PATH", raising=False)
    generator = random.Random(order + definitions)
    bag = tmp_path / "bag"
    atoms = {}
    with Writer(bag, version=9) as writer:
        for name in TYPES:
            sample = Sample(name, generator)
            topic = "/" + name.lower()
            payload = STORE.serialize_cdr(sample.message, name, little_endian=order == "little")
            writer.write(writer.add_connection(topic, name, typestore=STORE), 10**9, payload)
            facts = sample.facts or ["true"]
            for start in range(0, len(facts), 50):
                when = " and ".join(facts[start : start + 50])
                atoms[f"{name.lower().replace('/', '_')}_{start}"] = {"topic": topic, "when": when}
    if definitions == "built in":
        with closing(sqlite3.connect(bag / "bag.db3")) as database, database:
            database.execute("DELETE FROM message_definitions")
    spec = tmp_path / "spec.yaml"
    spec.write_text(json.dumps({"properties": {a: a for a in atoms}, "atoms": atoms}, indent=1))

    done = lookout("replay", spec, bag, "--format", "jsonl")

    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout.splitlines()[0])["atoms"] == dict.fromkeys(atoms, True)
