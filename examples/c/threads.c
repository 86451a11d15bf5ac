/* Eight threads share one engine, and then one thread stops another's speech.
 *
 *   cc threads.c -pthread $(pkg-config --cflags --libs louro) -o threads
 */
#include <inttypes.h>
#include <louro.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum { THREADS = 8, BLOCK = 512 };

static const char TEXT[] = "São 9h30, e o Sr. Reis tem 2 mensagens por ler.";

static void check(LouroResult result) {
    if (result >= 0) return;
    fprintf(stderr, "%s\n", louro_result_message(result));
    exit(1);
}

typedef struct {
    const LouroEngine *engine;
    size_t samples;
    uint64_t hash;
} Job;

static void *speak(void *argument) {
    Job *job = argument;
    LouroUtterance *utterance;
    LouroResult result = louro_speak(job->engine, TEXT, NULL, &utterance);
    while (result == LOURO_OK) {
        int16_t samples[BLOCK];
        size_t count;
        result = louro_utterance_read(utterance, samples, BLOCK, &count);
        for (size_t i = 0; i < count; i++) job->hash = job->hash * 31 + (uint16_t)samples[i];
        job->samples += count;
    }
    check(result);
    louro_utterance_free(utterance);
    return NULL;
}

static void share(const LouroEngine *engine) {
    pthread_t threads[THREADS];
    Job jobs[THREADS];
    for (int i = 0; i < THREADS; i++) {
        jobs[i] = (Job){.engine = engine};
        if (pthread_create(&threads[i], NULL, speak, &jobs[i])) exit(1);
    }
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        printf("%zu samples, hash %" PRIx64 "\n", jobs[i].samples, jobs[i].hash);
    }
}

static void *cancel(void *control) {
    check(louro_control_cancel(control));
    return NULL;
}

static void interrupt(const LouroEngine *engine) {
    LouroUtterance *utterance;
    LouroControl *control;
    int16_t samples[BLOCK];
    size_t count, after = 0;
    pthread_t thread;

    check(louro_speak(engine, TEXT, NULL, &utterance));
    check(louro_control_new(utterance, &control));
    check(louro_utterance_read(utterance, samples, BLOCK, &count));
    check(louro_control_pause(control));
    if (pthread_create(&thread, NULL, cancel, control)) exit(1);
    while (louro_utterance_read(utterance, samples, BLOCK, &count) == LOURO_OK) {
        after += count;
        check(louro_control_wait(control));
    }
    pthread_join(thread, NULL);
    printf("stopped after %.0f ms\n", 1000.0 * after / louro_engine_sample_rate(engine));
    louro_control_free(control);
    louro_utterance_free(utterance);
}

int main(void) {
    LouroEngine *engine;
    check(louro_engine_new(NULL, &engine, NULL));
    share(engine);
    interrupt(engine);
    louro_engine_free(engine);
    return 0;
}
