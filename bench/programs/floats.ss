(define (paths n) (if (fl< n 2.) 1. (fl+ (paths (fl- n 1.)) (paths (fl- n 2.)))))
(define (halves k sum) (if (fl= k 0.) sum (halves (fl- k 1.) (fl+ sum (fl/ k 2.)))))
(printf "~a\n" (exact (fl+ (paths 33.) (halves 10000000. 0.))))
