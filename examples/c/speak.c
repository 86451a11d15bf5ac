/* Writes a text as raw samples, and lists its words with their times.
 *
 *   cc speak.c $(pkg-config --cflags --libs louro) -o speak
 *   ./speak "Bom dia!" [VOICE] > speech.raw
 */
#include <louro.h>
#include <stdio.h>

static LouroEngine *open_engine(const char *voice) {
    LouroBuilder *builder;
    LouroEngine *engine = NULL;
    LouroError *error = NULL;

    LouroResult result = louro_builder_new(&builder);
    if (result == LOURO_OK && voice) result = louro_builder_set(builder, LOURO_OPTION_VOICE, voice);
    if (result == LOURO_OK) result = louro_engine_new(builder, &engine, &error);
    if (result != LOURO_OK)
        fprintf(stderr, "%s\n", error ? louro_error_message(error) : louro_result_message(result));
    louro_error_free(error);
    louro_builder_free(builder);
    return engine;
}

static void list_words(const LouroUtterance *utterance, const char *text, double rate) {
    const LouroEvent *event;
    for (size_t i = 0; (event = louro_utterance_event(utterance, i)); i++) {
        int length = (int)(event->end - event->start);
        if (event->kind == LOURO_EVENT_WORD)
            fprintf(stderr, "%.2f %.*s\n", event->sample / rate, length, text + event->start);
    }
}

int main(int argc, char **argv) {
    if (argc < 2) {
        fprintf(stderr, "usage: speak TEXT [VOICE]\n");
        return 2;
    }
    LouroEngine *engine = open_engine(argv[2]);
    if (!engine) return 1;

    LouroUtterance *utterance;
    LouroResult result = louro_speak(engine, argv[1], NULL, &utterance);
    while (result == LOURO_OK) {
        int16_t samples[1024];
        size_t count;
        result = louro_utterance_read(utterance, samples, 1024, &count);
        fwrite(samples, sizeof *samples, count, stdout);
        list_words(utterance, argv[1], louro_engine_sample_rate(engine));
    }
    if (result != LOURO_END) fprintf(stderr, "%s\n", louro_result_message(result));

    louro_utterance_free(utterance);
    louro_engine_free(engine);
    return result != LOURO_END;
}
