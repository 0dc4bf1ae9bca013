# An interaction of SSRK against one of a bare loop in C.
loop_in_c() { measure 1 0 ./ciw_loop 1024 "$loop_interactions"; }
simulate_ssrk() { measure 1 0 "$ssle" simulate ssrk -n 1024 --rho 16 --leader fixed --threads 1 --trials 100 --json; }

loop_interactions=2000000000
cc -O3 -march=native -o ciw_loop "$root/bench/peers/ciw_loop.c"
alternate "$runs" loop_in_c simulate_ssrk
interactions=$(json totalInteractions)
ratio=$(calc "$ratio * $loop_interactions / $interactions")
seconds=$first_seconds megabytes=$first_megabytes
row "ciw_loop.c, n = 1024" "$(calc "1e9 * $seconds / $loop_interactions") ns an interaction"
seconds=$second_seconds megabytes=$second_megabytes
row "simulate ssrk -n 1024 --rho 16, one thread" "$(calc "1e9 * $seconds / $interactions") ns; $ratio x the loop"
