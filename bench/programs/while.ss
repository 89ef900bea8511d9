(define (row i total) (do ([j 0 (+ j 1)] [total total (if (= (+ j j) i) (- total 1) (+ total j))]) ((= j i) total)))
(printf "~a\n" (do ([i 0 (+ i 1)] [total 0 (row i total)]) ((= i 8000) total)))
