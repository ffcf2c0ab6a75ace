"""Our own engines that prove bounds."""
