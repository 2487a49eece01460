/* A parser for each format. They return false on failure, which the text then holds. */
#ifndef SOFTMHV_IO_NETWORKS_PARSERS_H
#define SOFTMHV_IO_NETWORKS_PARSERS_H

#include "io/networks/gathering.h"

bool gml_parse(struct network *network) INTERNAL(gml_parse);
bool pajek_parse(struct network *network) INTERNAL(pajek_parse);
bool xml_parse(struct network *network, bool is_gexf) INTERNAL(xml_parse);

#endif
