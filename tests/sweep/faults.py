"""What the judges share."""


class Fault(Exception):
    pass


def falls_short(check, by):
    return check.capacity < check.demand * check.required * (1 - by) if check.demand > 0 else check.capacity < 0
