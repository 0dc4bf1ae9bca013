# Bounds on time for every n, each against one run of SPIN, and how far each bound is above a mean at n = 1,000.
needs z3 z3

# bounded NAME ORDER START FAMILY SIZE: the runs from START, the slowest start that we know, are simulated.
bounded() {
  local order bound cost
  spin_once
  awk -v family="$4" -v size="$5" -f "$root/bench/families.awk" >family.json
  "$ssle" simulate family.json -n 1000 --start "$3" --trials 200 --json >simulated
  measure 1 0 "$ssle" prove family.json --time --threads 2 --json
  order=$(sed -nE 's/^    "order": "(.*)",$/\1/p' "$out/output")
  bound=$(sed -nE '/^    "bound"/ { s/.*: "(.*)",$/\1/; s/\\u002B/+/g; s/ln/log/g; s/n/1000/g; p }' "$out/output")
  [ "$order" = "$2" ] || fail "the order of $1 is '$order', and should be '$2'"
  cost="$(calc "$seconds / $spin_seconds") SPIN runs $(target "$seconds < $spin_seconds" '1 run')"
  row "prove --time $1" "$order; $(calc "($bound) / (1000 * $(mean_time simulated))" %.1f) x the mean; $cost"
}

mean_time() { sed -nE '/"parallelTime"/,/}/ s/.*"mean": ([^,]*),?$/\1/p' "$1"; }

bounded "broadcast" "n log n" "t = 1, f = rest" broadcast 0
bounded "flock, c = 10" "n^2" "1 = 10, 0 = rest" flock 10
bounded "tower, c = 10" "n^2" "1 = 10, 0 = rest" tower 10
bounded "remainder, m = 5" "n^2 log n" "1 = 1, 0 = rest" remainder 5
bounded "threshold, v = 3" "n^2 log n" "L1f = 500, Lm1t = rest" threshold 3
