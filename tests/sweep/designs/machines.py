"""The wind pump with its elements, and the drive train."""

from tests.properties.designs import some, spread
from tests.sweep.choices import STEELS, mm, one_of, ranging, whole


def _blades(random, diameter):
    """`diameter` is in mm."""
    blades = whole(random, 4, 36)
    return some(
        random,
        0.3,
        blades=blades,
        chord=mm(max(20, min(3000, diameter * spread(random, 0.6, 2) / max(8, blades)))),
        blade_length=mm(diameter * random.uniform(0.17, 0.4)),
        pitch_angle=f"{whole(random, 20, 60)} deg",
        camber=random.choice([0, 0.04, 0.12]),
        altitude=f"{random.choice([-500, 800, 2500, 6000])} m",
    )


def wind_rotor(random):
    diameter, wind = ranging(random, 300, 12000), ranging(random, 0.5, 80)
    keys = {"wind_speed": f"{wind} m/s"} | _blades(random, diameter)
    needs = {"power": f"{0.08 * (diameter / 1000) ** 2 * wind**3:.4g} W"}
    needs["load_torque"] = f"{0.03 * (diameter / 1000) ** 3 * wind**2:.4g} N*m"
    keys |= one_of(random, diameter=mm(diameter), **needs) | some(random, 0.2, diameter=mm(diameter), **needs)
    if "diameter" in keys and random.random() < 0.3:
        keys |= {"measured_torque": needs["load_torque"], "measured_wind_speed": f"{wind} m/s"}
    return keys | some(random, 0.3, survival_wind_speed=f"{ranging(random, wind, 80)} m/s")


def piston_pump(random):
    head, rpm = ranging(random, 0.5, 200), spread(random, 3, 70)
    bore, stroke = whole(random, 20, 400), whole(random, 20, 1000)
    keys = {"head": f"{head} m", "speed": f"{rpm} rpm"}
    sizes = {"bore": mm(bore), "stroke": mm(stroke)}
    flow = {"flow": f"{4e-7 * bore**2 * stroke * rpm:.4g} L/min"}
    keys |= sizes if random.random() < 0.4 else flow | some(random, 0.3, **sizes)
    return keys | some(
        random,
        0.2,
        cylinders=2,
        pipe_diameter=mm(max(10, round(bore * spread(random, 0.4, 1.2)))),
        pipe_length=f"{ranging(random, head, 200)} m",
        suction_lift=f"{random.uniform(0, min(head, 7)):.2f} m",
        altitude=f"{random.choice([-500, 2500, 6000])} m",
        rod_mass=f"{random.choice([0, 5, 80])} kg",
        volumetric_efficiency=ranging(random, 0.1, 1),
        material=random.choice(STEELS),
    )


def crank_rocker(random):
    arm = round(spread(random, 20, 1500))
    coupler, crank = arm * spread(random, 0.8, 12), arm * spread(random, 0.05, 0.8)
    keys = {"coupler_length": mm(coupler), "coupler_arm": mm(arm)}
    keys |= one_of(random, crank_radius=mm(crank), stroke=mm(2 * crank))
    keys |= some(random, 0.25, piston_arm=mm(arm * spread(random, 0.5, 2)), pivot_x=mm(arm * random.uniform(-1.3, 1.3)))
    keys |= some(random, 0.25, pivot_y=mm(-coupler * random.uniform(0.8, 1.1)))
    return keys | (
        {"rod_force": f"{spread(random, 10, 50000)} N", "rods": whole(random, 1, 2)} if random.random() < 0.7 else {}
    )


def wind_pump(random):
    return _mill(random) if random.random() < 0.6 else _parked_pump(random)


def _mill(random):
    head, wind, diameter = spread(random, 3, 120), spread(random, 3, 7), spread(random, 1.8, 3.6)
    volume = spread(random, 0.15, 0.4) * diameter**2 * min(wind, 5) ** 3 / head
    keys = {"head": f"{head} m", "daily_volume": f"{volume:.3g} m^3", "mean_wind_speed": f"{wind} m/s"}
    keys |= {"survival_wind_speed": f"{ranging(random, 30, 50)} m/s"}
    keys |= some(random, 0.3, hub_height=f"{ranging(random, 6, 15):.3g} m", soil=random.choice(["firm", "soft"]))
    keys |= some(random, 0.15, flooded=True, tower="pole", delivery_height=f"{head / 3:.3g} m")
    return keys | some(random, 0.15, blades=random.choice([16, 20, 21, 24]), back_gear=ranging(random, 3, 4.5))


def _parked_pump(random):
    head, wind, diameter = ranging(random, 0.5, 200), ranging(random, 2, 12), spread(random, 1000, 3600)
    if random.random() < 0.7:  # Few of the deepest wells can be pumped in the lightest winds.
        head, wind = spread(random, 2, 30), spread(random, 3.5, 8)
    volume = 0.2 * spread(random, 0.1, 0.5) * (diameter / 1000) ** 2 * min(wind, 6) ** 3 / max(head, 3)
    keys = {"head": f"{head} m", "daily_volume": f"{volume:.3g} m^3", "mean_wind_speed": f"{wind} m/s"}
    keys |= {"survival_wind_speed": f"{ranging(random, max(20, 3 * wind), 45)} m/s"}
    keys |= {"protection": "parking_lock"}
    keys |= _blades(random, diameter) | (some(random, 0.5, layout="rocker") if head < 12 else {})
    keys |= some(random, 0.1, diameter=mm(round(diameter, -2)), protection="none", bore=mm(whole(random, 30, 150)))
    return keys | some(
        random,
        0.15,
        hub_height=f"{ranging(random, 3.5, 15):.3g} m",
        stroke=mm(whole(random, 40, 300)),
        weibull_shape=ranging(random, 1.2, 4),
        material=random.choice(["S235", "S355", "AISI 1010 HR"]),
        safety_factor=spread(random, 1, 2.5),
    )


def _stage(random, speed):
    kinds = ["chain_drive", "gear_pair", "gear_pair", "bevel_gear_pair"]
    kinds += ["v_belt_drive", "flat_belt_drive", "timing_belt_drive"] * (speed > 400)
    stage = {"kind": random.choice(kinds), "ratio": round(ranging(random, max(0.6, speed / 3600), 4), 2)}
    if stage["kind"] == "gear_pair":
        stage |= some(random, 0.3, helix_angle=f"{random.randint(8, 30)} deg", material="AISI 4140 QT", quality=8)
    if stage["kind"] != "bevel_gear_pair":
        stage |= some(random, 0.35, direction=f"{random.randrange(0, 360, 15)} deg")
    return stage


def _on_shaft(random, kilowatts):
    return random.choice(
        [
            {"kind": "flywheel", "energy_swing": f"{60 * kilowatts:.3g} J", "fluctuation": "10 %"},
            {"kind": "take_off", "power": f"{kilowatts / 4:.3g} kW"} | some(random, 0.5, load="300 N"),
            {"kind": random.choice(["flange_coupling", "flexible_coupling", "gear_coupling"])},
            {"kind": random.choice(["slip_clutch", "disk_clutch", "cone_clutch", "jaw_clutch", "centrifugal_clutch"])},
            {"kind": random.choice(["band_brake", "block_brake", "disk_brake", "drum_brake"])},
        ]
    )


def _rotor(random, kilowatts, rpm):
    """Its tips run at a usual speed, and its source can start it."""
    diameter = min(max(spread(random, 8, 45) * 19100 / rpm, 120), 700)
    mass = min(spread(random, 4, 60), 9e12 * kilowatts / (diameter * rpm) ** 2)
    keys = {"kind": "rotor", "mass": f"{max(mass, 1):.3g} kg", "diameter": mm(round(diameter))}
    if random.random() < 0.2:
        return keys | {"overhang": mm(whole(random, 150, 250))}
    keys |= one_of(random, length=mm(whole(random, 100, 400 if rpm > 2000 else 900)), span=mm(whole(random, 250, 500)))
    return keys | some(random, 0.2, thrust="600 N", fault_load="2 kN", unbalance="2000 g*mm", load="300 N")


def _prototype(random):
    """A tool on a frame or on stands, which may have a branch."""
    source = random.choice(["motor", "motor", "motor", "engine", "engine", "pto", "hand", "pedal"])
    keys, cranked = {"source": source, "frame": random.random() < 0.7}, source in ("hand", "pedal")
    kilowatts = 0.04 if cranked else spread(random, 0.4, 5) * (2 if source == "pto" else 1)
    rpm = round(
        spread(random, *{"engine": (800, 3000), "pto": (200, 2000)}.get(source, (60, 250) if cranked else (350, 3000)))
    )
    stages = [random.choice([{"kind": "pto_shaft"}, {"kind": "universal_joint", "angle": "8 deg"}])] * (source == "pto")
    first = random.choice(["v_belt_drive"] * 6 + ["chain_drive", "timing_belt_drive", "flat_belt_drive"])
    stages.append({"kind": "chain_drive" if cranked else first, "output_speed": f"{rpm} rpm"})
    if source == "motor":
        stages[-1] |= some(random, 0.2, incline=f"{random.choice([20, 45, 90])} deg")
    if not cranked and rpm < 1000 and random.random() < 0.4:
        rpm = round(rpm / spread(random, 2, 4))
        stages.append({"kind": random.choice(["chain_drive", "gear_pair"]), "output_speed": f"{rpm} rpm"})
    stages.append(_rotor(random, kilowatts, rpm) | {"power": f"{kilowatts:.3g} kW"})
    free = not cranked and "overhang" not in stages[-1]
    if free and random.random() < 0.1:
        stages.append({"kind": "flywheel", "energy_swing": f"{30 * kilowatts:.3g} J", "fluctuation": "10 %"})
    elif free and random.random() < 0.35:
        branch = round(min(max(rpm * spread(random, 0.4, 2), 150), 1500))
        stages.append(
            {"kind": "v_belt_drive" if min(rpm, branch) > 300 else "chain_drive", "output_speed": f"{branch} rpm"}
        )
        stages[-1] |= some(random, 0.5, **{"from": sum(each["kind"] != "rotor" for each in stages)})
        taker = random.choice([_rotor(random, kilowatts / 5, branch), {"kind": "take_off"}])
        stages.append(taker | {"power": f"{kilowatts / 8:.3g} kW"})
    keys |= some(random, 0.1 * keys["frame"], frame_section=random.choice(["angle", "channel"]))
    return keys | {"stages": stages} | some(random, 0.15, life=f"{spread(random, 1000, 10000)} h")


def _reducer(random):
    kind, ratio = random.choice([("worm_gear_pair", whole(random, 10, 40)), ("planetary_gear", whole(random, 4, 7))])
    stages = [{"kind": "v_belt_drive", "ratio": 1.5}] * (random.random() < 0.5) + [{"kind": kind, "ratio": ratio}]
    stages += [{"kind": "chain_drive", "ratio": 2}] * (random.random() < 0.5)
    return {"power": f"{spread(random, 0.2, 1.5)} kW", "speed": "1440 rpm", "stages": stages}


def drivetrain(random):
    keys = random.choices([_on_stands, _prototype, _reducer], [4, 5, 1])[0](random)
    return keys | some(random, 0.15, objective="mass", stock="inch", supply="make" if keys.get("frame") else "buy")


def _on_stands(random):
    source = random.choice(["motor", "motor", "motor", "engine", "pto", "ground_wheel", "wind_rotor"])
    speed = {"pto": 540, "ground_wheel": 60, "wind_rotor": 50}.get(source) or spread(random, 200, 3000)
    kilowatts, keys = speed * spread(random, 2, 80) / 9549, {"source": source}
    if source == "ground_wheel":
        tire = {"tire": "27x10.50-15", "ground_speed": f"{random.randint(3, 12)} km/h", "wheel_load": "2 kN"}
        keys |= {"tire": tire, "output_power": f"{kilowatts / 2:.3g} kW"}
    elif source == "wind_rotor":
        keys["rotor"] = {"diameter": mm(spread(random, 1500, 3500)), "wind_speed": f"{random.randint(4, 10)} m/s"}
    else:
        keys |= one_of(random, power=f"{kilowatts:.3g} kW", output_power=f"{kilowatts:.3g} kW")
        keys |= {} if source == "pto" else {"speed": f"{speed} rpm"}
    keys["stages"] = []
    for _ in range(whole(random, 1, 3)):
        keys["stages"] += [_on_shaft(random, kilowatts)] * (random.random() < 0.3) + [_stage(random, speed)]
        speed /= keys["stages"][-1]["ratio"]
    if "speed" in keys and random.random() < 0.25:
        del keys["stages"][-1]["ratio"]
        keys["output_speed"] = f"{speed:.4g} rpm"
    keys |= some(random, 0.2, rotation="counterclockwise", output_load=f"{spread(random, 50, 2000)} N")
    return keys | some(random, 0.15, life=f"{spread(random, 500, 50000)} h", material=random.choice(STEELS))


DESIGNS = {maker.__name__: maker for maker in (wind_rotor, piston_pump, crank_rocker, wind_pump, drivetrain)}
