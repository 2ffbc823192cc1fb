"""What can be wrong with an exchange as Modbus, whatever the device."""

from dissectors.annotation import Finding


def nonstandard_request(why: str = "it does not have the layout of its function code") -> Finding:
    return Finding("nonstandard-request", f"the request is shown raw: {why}")


def nonstandard_response(why: str = "it does not have the layout of its function code") -> Finding:
    return Finding("nonstandard-response", f"the answer is shown raw: {why}")


def invalid_request(why: str) -> Finding:
    return Finding("invalid-request", f"Modbus does not allow this request: {why}")


ECHO_MISMATCH = Finding("echo-mismatch", "the answer does not repeat the request as it should")
