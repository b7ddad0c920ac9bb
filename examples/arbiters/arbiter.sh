#!/bin/sh
# An arbiter for two clients. It reads `idle`, `r1`, `r2` or `r1+r2`, and grants one waiting client:
# `g1`, `g2` or `none`. With the argument `priority` client 1 wins ties, and else they take turns.

waits1=false waits2=false last=2
while read -r input; do
    case $input in
        reset) waits1=false waits2=false last=2; echo ok; continue ;;
        r1) waits1=true ;;
        r2) waits2=true ;;
        r1+r2) waits1=true waits2=true ;;
    esac
    if $waits1 && { ! $waits2 || [ $last = 2 ] || [ "$1" = priority ]; }; then
        waits1=false last=1; echo g1
    elif $waits2; then
        waits2=false last=2; echo g2
    else
        echo none
    fi
done
