# The error rates of sampling, on claims whose truth is known. SEEDS=K (default 20), BUDGET=F (default 1).
mkdir -p claims
{ echo "budget = ${BUDGET:-1}"; sed "s#^protocol = \"\(.*\.rules\)\"#protocol = \"$root/bench/claims/\1\"#" "$root/bench/claims/known.toml"; } >claims/known.toml
for seed in $(seq "${SEEDS:-20}"); do
  "$ssle" check claims/known.toml --solver none --seed "$seed" >"claims/$seed.txt" || [ $? != 2 ] || fail "check refuses the claims"
  awk '$1 ~ /^(true|false)-[a-z0-9-]+$/ { print $1, $2 }' "claims/$seed.txt"
done | awk '
  { truth = $1 ~ /^true/ ? "true" : "false"; stands = $2 ~ /^(holds|supported)$/; all[truth]++ }
  $2 == "inconclusive" { open[truth]++; next }
  stands != (truth == "true") { wrong[truth]++; print "wrong: " $0 }
  END { for (truth in all) printf "%5s claims: %4d verdicts, %d wrong, %d inconclusive\n", truth, all[truth], wrong[truth], open[truth] }'
