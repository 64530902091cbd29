import argparse

DEFAULT_URL = "http://127.0.0.1:8420"


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="pigeon")
    parser.add_argument("--url", default=DEFAULT_URL, help="The gateway to talk to.")
    parser.add_argument("-o", "--output", choices=["table", "json"], default="table", help="How to print results.")
    commands = parser.add_subparsers(dest="command", required=True)

    send = commands.add_parser("send", help="Publish one event.")
    send.add_argument("topic", help="Such as `invoice.paid`.")
    send.add_argument("-d", "--data", default="{}", help="The payload, as JSON.")
    send.add_argument("--key", help="An idempotency key.")

    tail = commands.add_parser("tail", help="Print deliveries as they happen.")
    tail.add_argument("-n", "--lines", type=int, default=20, help="How many earlier ones to print first.")
    tail.add_argument("--state", choices=["retrying", "delivered", "abandoned"], help="Only those in this state.")

    replay = commands.add_parser("replay", help="Deliver past events again.")
    replay.add_argument("endpoint", help="The id of the endpoint.")
    replay.add_argument("--since", default="1h", help="How far back to go.")
    replay.add_argument("--dry-run", action="store_true", help="Count the events, and send none.")
    return parser
