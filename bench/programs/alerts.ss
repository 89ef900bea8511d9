(define (keep n) (and (not (odd? n)) n))
(define (total low high) (if (= low high) 0 (+ (or (keep low) 1) (total (+ low 1) high))))
(define (rounds k) (if (= k 0) 0 (+ (total 0 1000) (rounds (- k 1)))))
(printf "(Good ~a)\n" (rounds 10000))
