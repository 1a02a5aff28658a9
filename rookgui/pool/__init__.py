"""Football pools: a coupon, its tickets, and the guarantee that they really give."""
