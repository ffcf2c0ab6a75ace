"""The engines that find sets."""
