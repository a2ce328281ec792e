// For fibre_*.S: the offsets of the fields that pocaml.h and fibre.h declare.

#define AP STATE(0)
#define STACK_LIMIT STATE(40)
#define FIBRE STATE(48)
#define FIBRES STATE(56)
#define CALLEE STATE(64)
#define NEED STATE(72)
#define PARKED STATE(80)

#define FIBRE_STACK 0
#define FIBRE_PARENT 8
#define FIBRE_ENDED 16

#define FIBRES_DIRTY 80
#define FIBRES_FREE 88

#define STACK_SP 8
#define STACK_HANDLER 16
#define STACK_SAVED_LIMIT 24
#define STACK_NEXT_DIRTY 32
#define STACK_SEGMENT 40
#define STACK_NEXT_FREE 48

#define SEGMENT_OLDER 0
#define SEGMENT_YOUNGER 8
#define SEGMENT_LIMIT 16
#define SEGMENT_OLDER_SP 24
#define SEGMENT_OLDER_HANDLER 32
