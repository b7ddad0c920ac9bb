#!/bin/sh
# Reads a word such as `req; idle; cycle{grant; idle}`.
# Exits with 0 if a grant follows every request, and with 1 if not.
read -r word
case ${word#*cycle} in
    *grant*) exit 0 ;;
    *req*) exit 1 ;;
esac
# The cycle only idles, so no request may follow the last grant.
case ${word##*grant} in
    *req*) exit 1 ;;
esac
