"""EPANET and MATPOWER."""

import pytest
from shapes import from_edges, shape

from igraph_pmi import PMIError, PMIWarning

WATER = """[TITLE]
graph of a made-up town
[Pipes]
 P1 a "b 2" 10 12 100 0 {} ; the main
[JUNCTIONS]
 "b 2" 5
 c 5
[RESERVOIRS]
 a 50
[TANKS]
 d 20
[PUMPS]
 U1 "b 2" c HEAD 1
[VALVES]
 V1 c d 12 PRV 5
[COORDINATES]
 c 1.5 -2
{}
[END]
[PIPES]
 P9 a d
"""
LINKS = (("a", "b 2"), ("b 2", "c"), "cd")
CASE = """function mpc = made_up
%{{
mpc.bus = [9 1];
%}}
mpc.bus = [ % number, type, voltage
  10 3 12/sqrt(3); 20 1 12
  30, 1, ...
  12;
  40 {} 12;
];
mpc.branch = [
  10 20 0 0.1 0 0 0 0 0 0 1;
  20 30 0 0.1 0 0 0 0 0 0 1;
% 10 40 0 0.1 0 0 0 0 0 0 1;
  30 40 0 0.1 0 0 0 0 0 0 {};
];
{}
"""
BRANCHES = (("10", "20"), ("20", "30"), ("30", "40"))


def test_epanet(read):
    g = read(WATER.format("Open", ""), assuming=False)
    assert shape(g) == from_edges(*LINKS)
    assert (g.vs["name"], g.vs["y"]) == (["b 2", "c", "a", "d"], [None, -2, None, None])
    assert (g.es["id"], g.es["kind"]) == (["P1", "U1", "V1"], ["pipe", "pump", "valve"])
    assert read(WATER.format("Closed", "[STATUS]\nP1 Open")).ecount() == 3


@pytest.mark.parametrize(
    ("status", "more"),
    [
        ("Closed", ""),
        ("Open", "[STATUS]\nP1 closed"),
        (
            "Closed",
            "[RULES]\nRULE 1\nIF TANK d LEVEL BELOW 2\nTHEN PIPE P1 STATUS IS OPEN\nDISABLED",
        ),
        ("Open", "[STATUS]\nP0 P5 closed"),
        ("Closed", "[RULES]\nRULE 1\nIF LINK P1 STATUS IS OPEN\nTHEN PUMP U1 STATUS IS OPEN"),
    ],
)
def test_a_closed_pipe_is_left_out(read, status, more):
    with pytest.warns(PMIWarning, match="1 edge .* left out"):
        assert shape(read(WATER.format(status, more))) == from_edges(*LINKS[1:], isolated="a")


@pytest.mark.parametrize(
    ("status", "more"),
    [
        ("Open", "[STATUS]\nU1 Closed"),
        ("Closed", "[CONTROLS]\nLINK P1 OPEN AT TIME 2"),
        ("Closed", "[RULES]\nRULE 1\nIF TANK d LEVEL BELOW 2\nTHEN PIPE P1 STATUS IS OPEN"),
    ],
)
def test_a_link_that_can_open_is_kept_aloud(read, status, more):
    with pytest.warns(PMIWarning, match="start closed"):
        assert shape(read(WATER.format(status, more))) == from_edges(*LINKS)


def test_matpower_code_that_is_known_to_be_harmless(read):
    code = """mpc.bus_name = {'a; 50% up'; 'it''s'};
        [PQ, PV, REF, NONE, BUS_I, BUS_TYPE, PD, QD, ...
            GS] = idx_bus;
        mpc.load = [1 2]; BR_R = 3; ZONE = 5; mpc.bus(2, 3:4) = 0; disp(mpc.bus(1, 1) == 10)
        Vbase = mpc.bus(1, BASE_KV) * 1e3;
        mpc.branch(:, BR_R) = mpc.branch(:, BR_R) / Vbase^2;
        if Vbase == 1, mpc.gen(mpc.gen(:, 1) == 2, 8) = 0; end
        mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD])' / 1e3;"""
    g = read(CASE.format(1, 1, code))
    assert (shape(g), g.es["x"]) == (from_edges(*BRANCHES), [0.1] * 3)
    assert "r" not in g.edge_attributes()


def test_matpower(read):
    scaled = "mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R BR_X]) / 2;"
    assert shape(read(CASE.format(1, 1, scaled), assuming=False)) == from_edges(*BRANCHES)
    assert read(CASE.format(1, 1, "").replace("mpc.", "")).ecount() == 3
    with pytest.warns(PMIWarning, match="dcline .* left out"):
        assert read(CASE.format(1, 1, "mpc.dcline = [10 40 1];")).ecount() == 3


@pytest.mark.parametrize(("kind", "status"), [(1, 0), (4, 1)])
def test_a_branch_or_bus_out_of_service(read, kind, status):
    with pytest.warns(PMIWarning, match="1 edge .* out of service"):
        g = read(CASE.format(kind, status, ""))
    assert shape(g) == from_edges(*BRANCHES[:2], isolated=["40"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (WATER.format("", "[PIPES]\nP2 a z"), "line 19 .* two declared nodes"),
        (WATER.format("", "[TANKS]\nc 1"), "repeats an EPANET node"),
        (CASE.format(1, 1, "mpc.branch(2, BR_STATUS) = 0;"), "may change .* never run"),
        (CASE.format(1, 1, "mpc = scale_load(2, mpc);"), "may change"),
        (CASE.format(1, 1, "mpc.branch(1, 3:11) = 0;"), "may change"),
        (CASE.format(1, 1, "open_the_ties"), "may change"),
        (CASE.format(1, 1, "x = evalc('mpc.branch(1, 11) = 0');"), "may change"),
        (CASE.format(1, 1, "BR_R = 11; mpc.branch(1, BR_R) = 0;"), "may change"),
        (CASE.format(1, 1, "for k = 1:2 mpc.branch(k, 11) = 0; end"), "may change"),
        (CASE.format(1, 1, "x = 1; mpc.branch(2, :) = [];"), "may change"),
        (CASE.format(1, 1, "if x, mpc.branch(2, 11) = 0; end"), "may change"),
        (CASE.format(1, 1, "mpc.branch = [mpc.branch; 10 40];"), "one plain branch table"),
        (CASE.format(1, "on", ""), "status is no number"),
        (CASE.format(1, "", ""), "does not have 11 cells"),
    ],
)
def test_a_fault_is_named(read, text, message):
    with pytest.raises(PMIError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("status", "more"),
    [("Shut", ""), ("Open", "[STATUS]\np1 Closed"), ("Open", "[STATUS]\nP1 Off")],
)
def test_a_status_that_epanet_does_not_know_is_reported(read, status, more):
    with pytest.warns(PMIWarning, match="not known, so it closes nothing"):
        assert shape(read(WATER.format(status, more))) == from_edges(*LINKS)


def test_a_pump_of_no_speed_starts_closed(read):
    with pytest.warns(PMIWarning, match="start closed"):
        read(WATER.format("Open", "").replace("HEAD 1", "HEAD 1 SPEED 0"))


def test_a_closed_pipe_takes_no_namesake_with_it(read):
    with pytest.raises(PMIError, match="the id of another"):
        read(WATER.format("Closed", "[PIPES]\nP1 a c 1 1 1"))


def test_the_counter_of_a_loop_names_no_column(read):
    case = "mpc.bus = [1 1; 2 1];\nmpc.branch = [1 2];\nfor TAP = 11\nmpc.branch(1, TAP) = 0;\nend"
    with pytest.raises(PMIError, match="may change"):
        read(case)
