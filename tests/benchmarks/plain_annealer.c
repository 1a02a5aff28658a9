/* The paper's loop as it is written: a table of neighbours, recounted at every proposal.
 * Usage: plain_annealer Q N SECONDS CHAIN_LENGTH CHAIN_ACCEPTS SEED. Prints proposals a second and the best cost.
 * Seconds are the processor's, and the run under way when they are up is finished. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static uint64_t state;

static inline uint64_t next_bits(void) {
    uint64_t z = state += 0x9E3779B97F4A7C15u;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9u;
    z = (z ^ z >> 27) * 0x94D049BB133111EBu;
    return z ^ z >> 31;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return time.tv_sec + time.tv_nsec * 1e-9;
}

int main(int count, char **arguments) {
    if (count != 7) return 2;
    state = atol(arguments[6]);
    int symbols = atoi(arguments[1]), length = atoi(arguments[2]);
    double seconds = atof(arguments[3]);
    long chain_length = atol(arguments[4]), chain_accepts = atol(arguments[5]), proposals = 0;
    int words = lround(pow(symbols, length)), ball = length * (symbols - 1) + 1, best = words;
    int *neighbours = malloc(sizeof(int) * words * ball), *covers = malloc(sizeof(int) * words);
    char *member = malloc(words);
    uint64_t *thresholds = malloc(sizeof(uint64_t) * (ball + 1));
    for (int word = 0, *next = neighbours; word < words; word++) {
        *next++ = word;
        for (int place = 1; place < words; place *= symbols)
            for (int symbol = 0, own = word / place % symbols; symbol < symbols; symbol++)
                if (symbol != own) *next++ = word + (symbol - own) * place;
    }
    double began = now();
    while (now() - began < seconds) {
        memset(covers, 0, sizeof(int) * words);
        memset(member, 0, words);
        int fewest = (words + ball - 1) / ball, cost = fewest + next_bits() % (words / symbols - fewest + 1);
        for (int placed = 0; placed < cost;) {
            int word = next_bits() % words;
            if (member[word]) continue;
            member[word] = 1, placed++;
            for (int near = 0; near < ball; near++) covers[neighbours[word * ball + near]]++;
        }
        for (int word = 0; word < words; word++) cost += !covers[word];
        double temperature = (length + 1) / (2 * log(1 / 0.7));
        for (int cycle = 0, frozen = 0; cycle < 150 && frozen < 3; cycle++, temperature *= 0.95) {
            for (int change = 0; change <= ball; change++) thresholds[change] = 0x1p32 * exp(-change / temperature);
            long moves = 0, uphill = 0, changed = 0;
            for (; moves < chain_length && uphill < chain_accepts; moves++) {
                uint64_t bits = next_bits();
                int word = (bits >> 32) * words >> 32, inside = member[word], affected = 0;
                const int *near = neighbours + word * ball;
                for (int at = 0; at < ball; at++) affected += covers[near[at]] == inside;
                int change = inside ? affected - 1 : 1 - affected;
                if (change > 0 && (uint32_t)bits >= thresholds[change]) continue;
                for (int at = 0; at < ball; at++) covers[near[at]] += inside ? -1 : 1;
                member[word] = !inside, cost += change, uphill += change >= 0, changed += change != 0;
                if (cost < best) best = cost;
            }
            proposals += moves;
            frozen = changed ? 0 : frozen + 1;
        }
    }
    printf("%f %d\n", proposals / (now() - began), best);
}
